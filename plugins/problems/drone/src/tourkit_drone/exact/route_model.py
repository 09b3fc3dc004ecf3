"""What the formulations share: a variable for each arc and each flight, and what they mean."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.linear import Expressions, Rows, Vector
from tourkit.plugin import Run, Solution
from tourkit_drone.exact.repair import mend
from tourkit_drone.search.route import OFF
from tourkit_drone.solution import DroneSolution, flights_of
from tourkit_graph.linear import EdgeModel

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone


class RouteModel(EdgeModel):
    """Binary `x` for the arcs from `tails` to `heads`, and `y` for the flights that are in range.

    Both are sorted by their first node, then their second.
    """

    def __init__(self, problem: Drone) -> None:
        super().__init__()
        self.problem, (first, second) = problem, problem.network.pairs()
        drives, flights = problem.truck_costs(first, second), problem.flight_costs(first, second)
        can_drive, can_fly = drives < math.inf, flights < math.inf
        self.tails, self.heads = first[can_drive], second[can_drive]
        self.launches, self.customers = first[can_fly], second[can_fly]
        self.x = self.variables("x", len(self.tails), cost=drives[can_drive])
        self.y = self.variables("y", len(self.launches), cost=flights[can_fly])
        ends = problem.start, problem.end
        self.declare_arcs(self.x, problem.size, self.tails, self.heads, optional=True, ends=ends)
        self.is_terminal = ~self.optional

    @property
    def leaving(self) -> Expressions:
        return self.x.sum_by(self.tails, self.problem.size)

    @property
    def entering(self) -> Expressions:
        return self.x.sum_by(self.heads, self.problem.size)

    @property
    def flown(self) -> Expressions:
        """The flights to each node."""
        return self.y.sum_by(self.customers, self.problem.size)

    def require_ends(self) -> None:
        """The truck leaves the start and enters the end. On a round trip it may stay at home."""
        out, home = self.leaving[[self.problem.start]], self.entering[[self.problem.end]]
        self.require("ends", out <= 1 if self.problem.is_closed else out == 1, home == out)

    def connectivity_rows(self, inside: Array, customers: Array) -> Rows:
        """For each set, which is a row of `inside`, and its customer: the cut over its border."""
        sets, arcs = np.nonzero(inside[:, self.tails] & ~inside[:, self.heads])
        border = self.x[arcs].sum_by(sets, len(inside))
        return border + self._flights_from(~inside, customers) >= 1

    def _flights_from(self, inside: Array, customers: Array) -> Expressions:
        sets, flights = np.nonzero(customers[:, None] == self.customers)
        chosen = inside[sets, self.launches[flights]]
        return self.y[flights[chosen]].sum_by(sets[chosen], len(inside))

    def arcs(self, tails: Array, heads: Array) -> Array:
        """The number of each arc, or -1."""
        return self._find(self.tails, self.heads, tails, heads)

    def encode(self, solution: Solution) -> Vector | None:
        point, stops = np.zeros(len(self.costs)), self.problem.stops(solution.tour)
        flights = self._find(self.launches, self.customers, *flights_of(solution).T)
        point[self.x.columns[self.arcs(stops[:-1], stops[1:])]] = 1
        point[self.y.columns[flights]] = 1
        return point

    def decode(self, point: Vector) -> DroneSolution | None:
        """The point's path, with the cheapest flights from it."""
        return self.problem.solution(np.array(self.cycles(point)[0]))

    def repair(self, point: Vector, run: Run) -> Solution | None:
        """The point's path and subtours, joined, and then changed until all nodes are served."""
        plan, used = np.full(self.problem.size, OFF, np.int32), self.x.at(point) > 0.5
        plan[self.problem.end] = self.problem.start
        plan[self.tails[used]] = self.heads[used]
        return mend(self.problem, plan, run) or self.decode(point)

    def _find(self, tails: Array, heads: Array, first: Array, second: Array) -> Array:
        size = self.problem.size
        keys, wanted = np.append(tails * size + heads, size**2), first.astype(int) * size + second
        places = np.searchsorted(keys, wanted)
        return np.where(keys[places] == wanted, places, -1)
