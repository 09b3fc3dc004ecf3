"""A path of stops as a linear model: a variable for each link that some route could use."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from tourkit.linear import Rows, Vector
from tourkit.plugin import Solution
from tourkit_graph.kernels.row_buffer import take_rows
from tourkit_graph.linear import EdgeModel
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, new_cuts
from tourkit_pickup_delivery.exact.cuts.support import Support, new_support
from tourkit_pickup_delivery.stops import END, START, Stops


class RouteModel(EdgeModel):
    """Its block `x` has the links from `tails` to `heads`: arcs if `directed`, and else edges.

    The edge that closes the tour, from `END` to `START`, is always used and has no variable.
    """

    def __init__(self, stops: Stops, directed: bool) -> None:
        super().__init__()
        self.stops, count = stops, stops.count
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
        declare = self.declare_arcs if directed else self.declare_edges
        declare(x, count, self.tails, self.heads, ends=(START, END))
        self.require("degree", self.degree_rows())
        self._seen: tuple[Vector, Support] | None = None

    def encode(self, solution: Solution) -> Vector | None:
        return self.point_of(self.stops.order_of(solution.tour))

    def decode(self, point: Vector) -> Solution | None:
        order, *subtours = self.cycles(point)
        return None if subtours or order[-1] != END else self.stops.solution(order)

    def cuts(self, point: Vector, find: Callable[[Support, Cuts], None]) -> Rows:
        """The rows that a kernel finds, over the links that are not yet ruled out."""
        if self._seen is None or not np.array_equal(self._seen[0], point):
            support = new_support(self.stops.precedences, self.column, point, self.directed)
            self._seen = point.copy(), support
        self._cuts.is_live = (self.upper > 0) | (point > 0)
        find(self._seen[1], self._cuts)
        return take_rows(self._cuts.rows).violated(point)

    @cached_property
    def _cuts(self) -> Cuts:
        return new_cuts(self.column, len(self.tails))
