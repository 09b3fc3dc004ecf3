"""Routes as the memetic search sees them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Floats, Ints
from tourkit.plugin import Run, Solution
from tourkit_pickup_delivery.crossover.offspring import new_offspring, recombine
from tourkit_pickup_delivery.search.route import new_route, rearrange
from tourkit_pickup_delivery.search.ruin import new_ruin
from tourkit_pickup_delivery.stops import START, Stops

if TYPE_CHECKING:
    from tourkit_pickup_delivery.crossover.components import EdgeAssembly

_LONGEST_STRING, _NEIGHBORS = 10, 8


class RoutePopulation:
    """A `Population` for one thread, which makes all its children on one route."""

    phases = threads = 1

    def __init__(
        self, crossover: EdgeAssembly, stops: Stops, members: Sequence[Solution], run: Run
    ) -> None:
        self._stops, route, near = stops, new_route(stops), stops.near(run)
        self._offspring = offspring = new_offspring(
            new_ruin(route, near, run.new_seed(), crossover.small, _LONGEST_STRING, _NEIGHBORS),
            len(members),
            crossover.children,
            crossover.polish,
            stops.problem.mean_edge(min(member.cost for member in members)),
        )
        for member, solution in enumerate(members):
            rearrange(route, order := stops.order_of(solution.tour))
            offspring.successors[order, member] = np.concatenate((order[1:], order[:1]))
            offspring.lengths[member] = route.length

    @property
    def costs(self) -> Floats:
        return self._offspring.lengths / self._stops.legs.weights.scale

    def solution(self, member: int) -> Solution | None:
        successor, order = self._offspring.successors[:, member].tolist(), [START]
        while (stop := successor[order[-1]]) != START:
            order.append(stop)
        return self._stops.problem.priced(self._stops.tour_of(order))

    def prepare(self, phase: int) -> None:
        """All generations are alike."""

    def recombine(self, thread: int, ring: Ints, first: int, stop: int) -> None:
        recombine(self._offspring, ring, first, stop)
