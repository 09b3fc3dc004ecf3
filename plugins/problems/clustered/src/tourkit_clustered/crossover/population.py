"""Populations of tours through the sets, one after another."""

from __future__ import annotations

import math
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, Any

from tourkit.plugin import Run, Solution, next_population
from tourkit_clustered.kernels.assembly import Assembly, new_assembly
from tourkit_clustered.kernels.choosing import WIDTH, Chooser, new_chooser
from tourkit_clustered.kernels.mating import mate
from tourkit_clustered.kernels.nearness import nearness

if TYPE_CHECKING:
    from tourkit_clustered.stages import SetEax

_FEWEST_IN_A_CIRCLE = 8
_MOST_MEMBERS, _MOST_NODES = 1000, 5_000_000
_BARREN_GENERATIONS = 4
"""So many in a row with no child at all end a round."""


def evolve(stage: SetEax, run: Run) -> None:
    members, champions = stage.population, [run.best] if run.best else []
    most = max(members, min(_MOST_MEMBERS, _MOST_NODES // run.problem.size))
    for _ in count() if stage.rounds is None and run.fills_time else range(stage.rounds or 1):
        began = run.elapsed
        population = _Population(stage, run)
        population.admit(_founders(stage, members, run))
        champion = population.converge()
        if champions:
            population.admit(champions[-members // 2 :])
            population.converge()
        if run.should_stop:
            return
        run.log(f"a population of {members} has converged")
        champions += [champion] if champion else []
        members = min(most, next_population(members, stage.growth, run.elapsed - began, run))


def _founders(stage: SetEax, members: int, run: Run) -> list[Solution]:
    nurseries = [run.nested(threads=1) for _ in range(members)]

    def found(first: int) -> None:
        for nursery in nurseries[first :: run.threads]:
            if not run.should_stop or (nursery is nurseries[0] and run.best is None):
                nursery.execute(stage.founder)

    run.together([partial(found, first) for first in range(run.threads)])
    founders = [nursery.best for nursery in nurseries if nursery.best is not None]
    run.offer(min(founders, key=lambda founder: founder.cost, default=None))
    return founders


class _Population:
    """Each member is a state, with a chooser over its ring."""

    def __init__(self, stage: SetEax, run: Run) -> None:
        self._stage, self._run = stage, run
        self._problem: Any = run.problem
        self._states: list[Any] = []
        self._choosers: list[Chooser] = []

    def admit(self, solutions: list[Solution]) -> None:
        for solution in solutions:
            if not self._run.should_stop:
                self._states.append(state := self._problem.state(solution))
                self._choosers.append(new_chooser(state.ring, WIDTH, self._run.new_seed()))

    def converge(self) -> Solution | None:
        """Breed until that stalls, and give the best member."""
        run, problem = self._run, self._problem
        if len(self._states) < 2 or len(problem.sets) < 4:
            return None
        circles = max(1, min(run.threads, len(self._states) // _FEWEST_IN_A_CIRCLE))
        near = nearness(problem, run)
        assemblies = [new_assembly(len(problem.sets), near, run.new_seed()) for _ in range(circles)]
        least, stale, barren = math.inf, 0, 0
        while stale < self._stage.patience and barren < _BARREN_GENERATIONS:
            barren = 0 if self._generation(assemblies) else barren + 1
            best = min(self._states, key=lambda state: state.cost)
            least, stale = min(least, best.cost), 0 if best.cost < least else stale + 1
            run.offer_lazily(least, best.solution)
            if run.should_stop:
                break
        run.offer(champion := best.solution())
        return champion

    def _generation(self, assemblies: list[Assembly]) -> bool:
        """Mate every member once, and say whether any child took its parent's place."""
        # Each thread mates its own members in a circle, so no two touch the same ring.
        order, circles = self._run.rng.permutation(len(self._states)).tolist(), len(assemblies)
        tasks = [
            partial(self._mate, each, order[at::circles]) for at, each in enumerate(assemblies)
        ]
        return any(self._run.together(tasks))

    def _mate(self, assembly: Assembly, circle: list[int]) -> bool:
        any_born = False
        for at, member in enumerate(circle):
            if not self._run.should_stop:
                donor = self._states[circle[at - 1]].ring
                any_born |= mate(assembly, self._choosers[member], donor, self._stage.children)
        return any_born
