"""Routes, as the memetic search sees them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Floats, Ints
from tourkit.plugin import Run, Solution
from tourkit_drone.crossover.offspring import new_crossover
from tourkit_drone.crossover.selection import new_selection, recombine
from tourkit_drone.search.chain import new_chain
from tourkit_drone.search.route import adopt, plan_of
from tourkit_drone.search.state import DroneState

if TYPE_CHECKING:
    from tourkit_drone.problem import Drone

_PHASES = (0.3, 1), (0.8, 3)
"""The chance that a child with a subtour takes a further cycle, and the children of each cycle."""


class RoutePopulation:
    """A `Population` of plans, which take turns on one route."""

    phases, threads = len(_PHASES), 1

    def __init__(
        self, problem: Drone, members: Sequence[Solution], children: int, run: Run
    ) -> None:
        self._state = DroneState(problem, *members)
        route, costs = self._state.route, []
        plans = np.array([plan_of(member.tour, problem.size) for member in members])
        for plan in plans:
            adopt(route, plan)
            costs.append(route.cost)
        chain = new_chain(route, run.new_seed(), depth=6, effort=12, reach=20)
        cross = new_crossover(chain, margin=problem.candidates.short_leg)
        self._selection = new_selection(cross, plans, np.array(costs), children)

    @property
    def costs(self) -> Floats:
        return self._selection.costs.copy()

    def solution(self, member: int) -> Solution | None:
        adopt(self._state.route, self._selection.plans[member])
        return self._state.solution()

    def prepare(self, phase: int) -> None:
        self._selection.cross.extension, self._selection.per_cycle = _PHASES[phase]

    def recombine(self, thread: int, ring: Ints, first: int, stop: int) -> None:
        recombine(self._selection, ring, first, stop)
