"""A small instance as two matrices, which take far less time to make than its candidates."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit_drone.rules import total
from tourkit_drone.solution import DroneSolution

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone


class Matrices:
    """What no solution could use costs `inf`. Staying at the end is free."""

    def __init__(self, problem: Drone) -> None:
        self._problem, size = problem, problem.size
        tails, heads = np.divmod(np.arange(size * size), size)
        self.drives = problem.truck_costs(tails, heads).reshape(size, size)
        self.flights = problem.flight_costs(tails, heads).reshape(size, size)
        """By launch and customer."""
        legs = np.sort(self.drives, axis=1)[:, :2]
        self.short_leg = short_leg(legs[legs < math.inf]) or 1.0
        self.drives[problem.end, problem.end] = 0

    def solution(self, path: Array) -> DroneSolution | None:
        """A path with the cheapest flights, or None if an arc or a flight is missing."""
        is_off, stops = np.ones(len(self.drives), bool), self._problem.stops(path)
        is_off[path] = False
        customers = is_off.nonzero()[0]
        launches = path[self.flights[path[:, None], customers].argmin(axis=0)]
        legs, fares = self.drives[stops[:-1], stops[1:]], self.flights[launches, customers]
        cost = total(self._problem, legs, fares)
        flights = np.array([launches, customers]).T
        return DroneSolution(path, cost, flights) if cost < math.inf else None


def short_leg(legs: Array) -> float:
    """The mean of the two lightest arcs out of each node, but for the free and the dearest few."""
    legs = np.sort(legs[legs > 0])
    return float(legs[: math.ceil(0.95 * len(legs))].mean()) if len(legs) else 0.0
