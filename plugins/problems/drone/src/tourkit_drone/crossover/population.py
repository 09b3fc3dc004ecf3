"""One population after another, each as large as the time left allows."""

from __future__ import annotations

import itertools
import math
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from tourkit.jit import Ints
from tourkit.plugin import Run, next_population
from tourkit_drone.construction.annealing import anneal
from tourkit_drone.crossover.offspring import new_crossover
from tourkit_drone.crossover.selection import breed, new_population
from tourkit_drone.search.chain import new_chain
from tourkit_drone.search.route import adopt

if TYPE_CHECKING:
    from tourkit_drone.crossover.memetic import Memetic
    from tourkit_drone.search.state import DroneState
    from tourkit_drone.solution import DroneSolution

_HEALING = (0.3, 0.8)
"""For each phase, the chance that a subtour is healed by a further cycle of the donor's."""
_MOST_MEMBERS, _MOST_ENTRIES = 1000, 2**25
_FOUNDING_SHARE = 0.6
"""A round makes do with fewer members, if they take more than this share of the time left."""


class _Member(NamedTuple):
    cost: float
    plan: Ints


def evolve(settings: Memetic, run: Run) -> None:
    """Each thread breeds a population. The best of each, and of earlier rounds, then join them."""
    problem: Any = run.problem
    first, members = problem.state(run.best), settings.population
    champions = [] if run.best is None else [_Member(first.cost, first.plan)]
    most = max(members, min(_MOST_MEMBERS, _MOST_ENTRIES // problem.size // run.threads))
    endless = settings.rounds is None and run.fills_time
    for _ in itertools.count() if endless else range(settings.rounds or 1):
        began, start = run.elapsed, run.best
        tribes = [_Tribe(settings, problem.state(start), run) for _ in range(run.threads)]
        run.together([partial(tribe.grow, members) for tribe in tribes])
        winners = [min(tribe.members, key=_cost) for tribe in tribes if tribe.members]
        tribes[0].welcome(winners[1:] + champions)
        if run.should_stop:
            return
        for tribe in tribes:
            run.offer(tribe.solution())
        run.log(f"a population of {len(tribes[0].members)} has converged")
        champions = sorted(winners + champions, key=_cost)[: settings.population]
        members = min(most, next_population(members, settings.growth, run.elapsed - began, run))


def _cost(member: _Member) -> float:
    return member.cost


class _Tribe:
    """One thread's population. Its members need not be feasible."""

    def __init__(self, settings: Memetic, state: DroneState, run: Run) -> None:
        self.members: list[_Member] = []
        self._settings, self._state, self._outer, self._run = settings, state, run, run.nested()

    def grow(self, count: int) -> None:
        run, state = self._run, self._state
        blank, spare = state.problem.state(None).plan, (1 - _FOUNDING_SHARE) * run.time_left
        while len(self.members) < count and not run.should_stop:
            adopt(state.route, blank)
            anneal(state, run, self._settings.sweeps, start=0.5, end=0.1)
            self.members.append(_Member(state.cost, state.plan))
            self._outer.offer_lazily(state.cost, state.solution)
            if run.time_left < spare < math.inf:
                break
        self._converge()

    def welcome(self, guests: list[_Member]) -> None:
        if guests and not self._run.should_stop:
            self.members = sorted(self.members, key=_cost)[: _MOST_MEMBERS // 30] + guests
            self._converge()

    def solution(self) -> DroneSolution | None:
        """That of the best member."""
        if self.members:
            adopt(self._state.route, min(self.members, key=_cost).plan)
        return self._state.solution()

    def _converge(self) -> None:
        if len(self.members) > 1:
            self._breed()
        self._outer.offer(self.solution())

    def _breed(self) -> None:
        settings, run, candidates = self._settings, self._run, self._state.problem.candidates
        chain = new_chain(self._state.route, run.new_seed(), depth=6, effort=12, reach=20)
        cross = new_crossover(chain, candidates.penalty, candidates.short_leg)
        costs, plans = zip(*self.members, strict=True)
        population = new_population(cross, plans, costs, settings.children)
        for extension in _HEALING:
            cross.extension, stalled = extension, 0
            while stalled < settings.patience and not run.should_stop:
                record = population.costs.min()
                run.sweep(len(costs), partial(breed, population))
                self.members = list(map(_Member, population.costs.tolist(), population.plans))
                if (best := population.costs.min()) < record:
                    self._outer.offer_lazily(best, self.solution)
                stalled = 0 if best < record else stalled + 1
