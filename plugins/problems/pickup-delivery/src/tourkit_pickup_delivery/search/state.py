"""The route that neighborhoods and perturbations work on."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tourkit import PluginError
from tourkit.jit import Ints
from tourkit.plugin import Solution, Workspaces
from tourkit_pickup_delivery.search import route as routes

if TYPE_CHECKING:
    from tourkit_pickup_delivery.problem import PickupDelivery


class RouteState(Workspaces):
    """A `State`. Plain Python reads and assigns its `tour`; kernels work on its `route`.

    Pickups always precede their deliveries. Only a missing arc can make it infeasible.
    """

    def __init__(self, problem: PickupDelivery, order: Ints) -> None:
        self.problem, self.stops = problem, problem.stops
        self.route = routes.new_route(self.stops)
        routes.rearrange(self.route, order)
        self.keep()

    @property
    def cost(self) -> float:
        return self.route.length / self.route.legs.weights.scale

    @property
    def feasible(self) -> bool:
        return bool(self.route.now.onward.max() < self.route.legs.weights.big)

    @property
    def tour(self) -> Ints:
        """A copy of the order of nodes. Reading it and assigning to it take O(n log n)."""
        return self.stops.tour_of(routes.order_of(self.route)).astype(np.int32)

    @tour.setter
    def tour(self, tour: ArrayLike) -> None:
        nodes = np.asarray(tour)
        if not np.array_equal(np.sort(nodes), np.arange(self.problem.size)):
            raise PluginError("a state was given a tour that does not hold every node once")
        order = self.stops.order_of(nodes)
        position, requests = np.argsort(order), self.stops.precedences.requests
        ends = position[0] == 0 and position[1] == len(order) - 1
        if not ends or (position[requests[:, 0]] > position[requests[:, 1]]).any():
            raise PluginError("a state was given a tour whose stops are out of order")
        routes.rearrange(self.route, order)

    def keep(self) -> None:
        routes.keep(self.route)

    def undo(self) -> None:
        routes.undo(self.route)

    def solution(self) -> Solution | None:
        return self.problem.priced(self.tour)
