"""A path of stops as a linear model: a variable for each link that some route could use."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from tourkit.linear import LinearModel, Rows, Vector
from tourkit.plugin import Solution
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, new_cuts, take_rows
from tourkit_pickup_delivery.exact.cuts.support import Support, new_support
from tourkit_pickup_delivery.kernels.stops import END, START, Stops


class RouteModel(LinearModel):
    """Its block `x` has the links from `tails` to `heads`: arcs if `directed`, and else edges.

    The edge that closes the tour, from `END` to `START`, is always used and has no variable.
    """

    def __init__(self, stops: Stops, directed: bool) -> None:
        super().__init__()
        self.stops, self.directed, count = stops, directed, stops.count
        arcs = stops.possible()
        self.tails, self.heads = np.nonzero(arcs if directed else arcs & ~np.tril(arcs.T))
        self.x = x = self.variables(
            "x", len(self.tails), cost=stops.arc_costs()[self.tails, self.heads]
        )
        self.column = np.full((count, count), -1, np.int32)
        """For each arc, the variable that is 1 if the route drives it, or -1."""
        if not directed:
            self.column[self.heads, self.tails] = x.columns
        self.column[self.tails, self.heads] = x.columns
        self.column[~arcs] = -1
        leaving, entering = x.sum_by(self.tails, count), x.sum_by(self.heads, count)
        exits, entries = 1.0 * (np.arange(count) != END), 1.0 * (np.arange(count) != START)
        if directed:
            self.require("degree", leaving == exits, entering == entries)
        else:
            self.require("degree", leaving + entering == exits + entries)
        self._seen: tuple[Vector, Support] | None = None

    def encode(self, solution: Solution) -> Vector | None:
        order, point = self.stops.order_of(solution.tour), np.zeros(len(self.tails))
        columns = self.column[order[:-1], order[1:]]
        if columns.min() < 0:
            return None
        point[columns] = 1
        return point

    def decode(self, point: Vector) -> Solution | None:
        drivable, order = np.append(point > 0.5, False)[self.column], [START]
        while len(order) < self.stops.count:
            drivable[:, order[-1]] = False
            if not drivable[order[-1]].any():
                return None
            order.append(int(drivable[order[-1]].argmax()))
        return self.stops.solution(order)

    def cuts(self, point: Vector, find: Callable[[Support, Cuts], None]) -> Rows:
        """The rows that a kernel finds, over the links that are not yet ruled out."""
        if self._seen is None or not np.array_equal(self._seen[0], point):
            support = new_support(self.stops.precedences, self.column, point, self.directed)
            self._seen = point.copy(), support
        self._cuts.is_live = (self.upper > 0) | (point > 0)
        find(self._seen[1], self._cuts)
        return take_rows(self._cuts).violated(point)

    @cached_property
    def _cuts(self) -> Cuts:
        return new_cuts(self.column, len(self.tails))
