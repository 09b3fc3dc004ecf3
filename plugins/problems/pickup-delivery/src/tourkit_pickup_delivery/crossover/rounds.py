"""Populations one after another, each larger than the last, and one on each thread."""

from __future__ import annotations

import math
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from tourkit.jit import Ints
from tourkit.plugin import Run, Solution, next_population
from tourkit_pickup_delivery.crossover import offspring as breeding
from tourkit_pickup_delivery.search import route as routes
from tourkit_pickup_delivery.search.ruin import new_ruin

if TYPE_CHECKING:
    from tourkit_pickup_delivery.crossover.components import PairEax
    from tourkit_pickup_delivery.search.state import RouteState

_MOST_MEMBERS, _MOST_STOPS = 1000, 5_000_000
_MOST_REMOVED, _LONGEST_STRING, _NEIGHBORS = 20, 10, 8
_BARREN_GENERATIONS = 4
"""So many in a row with no child at all end the breeding."""


def evolve(stage: PairEax, run: Run) -> None:
    start: Any = run.state()
    if len(start.stops.precedences.jobs) < 2 or not len(start.stops.near(run)):
        return
    members, champions = stage.population, [routes.order_of(start.route)]
    most = max(members, min(_MOST_MEMBERS, _MOST_STOPS // run.problem.size))
    for _ in count() if stage.rounds is None and run.fills_time else range(stage.rounds or 1):
        began, guests = run.elapsed, champions[-members // 2 :]
        islands = [_Island(stage, run, members, guests) for _ in range(run.threads)]
        run.together([island.live for island in islands])
        for island in islands:
            champions += island.champions
            run.offer(island.best())
        if run.should_stop:
            return
        run.log(f"a population of {members} has converged")
        members = min(most, next_population(members, stage.growth, run.elapsed - began, run))


class _Island:
    """One population. It converges by itself first, and then with earlier champions as guests."""

    def __init__(self, stage: PairEax, run: Run, members: int, guests: list[Ints]) -> None:
        self._stage, self._run, self._members, self._guests = stage, run, members, guests
        self._state = cast("RouteState", run.state())
        self._population = breeding.new_population(
            new_ruin(
                self._state.route,
                self._state.stops,
                run,
                _MOST_REMOVED,
                _LONGEST_STRING,
                _NEIGHBORS,
            ),
            members + len(guests),
            stage.children,
            stage.polish,
            stage.small,
            run.problem.mean_edge(self._state.cost),
        )
        self.champions: list[Ints] = []

    def live(self) -> None:
        population, steps = self._population, math.ceil(self._stage.steps * self._state.stops.count)
        for _ in range(self._members):
            if not self._run.sweep(steps, partial(breeding.found, population, steps)):
                return
            breeding.admit(population)
            self._offer()
        self._converge()
        for guest in self._guests:
            routes.rearrange(self._state.route, guest)
            breeding.admit(population)
        self._converge()

    def best(self) -> Solution | None:
        return self._state.stops.solution(self._leader()) if self._population.size else None

    def _converge(self) -> None:
        population, least, stale, barren = self._population, math.inf, 0, 0
        while stale < self._stage.patience and barren < _BARREN_GENERATIONS:
            population.births = 0
            for first in range(population.size):
                if self._run.should_stop:
                    return
                breeding.breed(population, first, first + 1)
            barren = 0 if population.births else barren + 1
            cost = self._offer()
            least, stale = min(least, cost), 0 if cost < least else stale + 1
        self.champions.append(self._leader())

    def _offer(self) -> float:
        population = self._population
        cost = population.lengths[: population.size].min() / self._state.route.legs.weights.scale
        self._run.offer_lazily(cost, self.best)
        return float(cost)

    def _leader(self) -> Ints:
        population, order = self._population, np.empty(self._state.stops.count, np.int32)
        breeding.recall(population, int(population.lengths[: population.size].argmin()), order)
        return order
