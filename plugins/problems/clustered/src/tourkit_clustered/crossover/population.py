"""Tours through the sets, as the memetic search sees them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Floats, Ints
from tourkit.plugin import Run, Solution
from tourkit_clustered.crossover.ab_cycles import new_assembly
from tourkit_clustered.crossover.offspring import recombine
from tourkit_clustered.search.nearness import nearness
from tourkit_clustered.search.node_choice import WIDTH, new_chooser

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered
    from tourkit_clustered.search.state import ClusteredState

_FEWEST_FOR_A_THREAD = 8


class RingPopulation:
    """A `Population`. Each member is a state with a chooser, and each thread has an assembly."""

    phases = 1

    def __init__(
        self, problem: Clustered, states: list[ClusteredState], children: int, run: Run
    ) -> None:
        self._states, self._children = states, children
        self._choosers = [new_chooser(state.ring, WIDTH, run.new_seed()) for state in states]
        self.threads = max(1, min(run.threads, len(states) // _FEWEST_FOR_A_THREAD))
        sets, near = len(problem.sets), nearness(problem, run)
        self._assemblies = [new_assembly(sets, near, run.new_seed()) for _ in range(self.threads)]

    @property
    def costs(self) -> Floats:
        return np.array([state.cost for state in self._states])

    def solution(self, member: int) -> Solution | None:
        return self._states[member].solution()

    def prepare(self, phase: int) -> None:
        pass

    def recombine(self, thread: int, ring: Ints, first: int, stop: int) -> None:
        for place in range(first, stop):
            chooser, donor = (
                self._choosers[ring[place]],
                self._states[ring[(place + 1) % len(ring)]],
            )
            recombine(self._assemblies[thread], chooser, donor.ring, self._children)


def new_population(
    problem: Clustered, members: Sequence[Solution], children: int, run: Run
) -> RingPopulation | None:
    if len(problem.sets) < 4:
        return None
    states = [problem.state(member) for member in members if not run.should_stop]
    return None if run.should_stop else RingPopulation(problem, states, children, run)
