"""The two models: the paper's compact one, and the strong one."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.linear import Rows, Vector
from tourkit.plugin import Separator, Solution
from tourkit_drone.exact.route_model import RouteModel

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone


class MtzModel(RouteModel):
    """Romero's rows, corrected. One variable stands for both arcs of a flight."""

    def __init__(self, problem: Drone) -> None:
        super().__init__(problem)
        size, inner, entering = problem.size, ~self.is_terminal, self.entering
        self.rank = self.variables("rank", size, upper=size - 1, integer=False)
        self.require_ends()
        self.require("flow", (entering == self.leaving)[inner], (entering <= 1)[inner])
        rises = self.rank[self.tails] + 1 <= self.rank[self.heads] + size * (1 - self.x)
        self.require("order", rises[self.heads != problem.start])
        self.require("launch", (self.y <= entering[self.launches])[inner[self.launches]])
        self.require("cover", (self.leaving + self.flown >= 1)[inner])

    def encode(self, solution: Solution) -> Vector | None:
        if (point := super().encode(solution)) is not None:
            point[self.rank.columns[solution.tour]] = np.arange(len(solution.tour))
        return point


class RingStarModel(RouteModel):
    """A binary `z` says whether a node is on the path. All else is left to connectivity cuts."""

    def __init__(self, problem: Drone, connectivity: Separator) -> None:
        super().__init__(problem)
        inner, on = ~self.is_terminal, problem.drivable
        self.z = z = self.variables("z", problem.size, lower=~inner, upper=on | ~inner)
        self.require_ends()
        self.require("degree", (self.leaving == z)[inner], (self.entering == z)[inner])
        self.require("cover", (z + self.flown == 1)[inner])
        self.require_lazily("connectivity", connectivity)
        self.pairs = self._pair_rows()

    def connectivity_rows(self, inside: Array, customers: Array) -> Rows:
        """By the other rows, a cut can also be written over the arcs within its set."""
        within = inside[:, self.tails] & inside[:, self.heads]
        border = inside @ np.bincount(self.tails, minlength=self.problem.size) - within.sum(axis=1)
        is_small = within.sum(axis=1) + inside.sum(axis=1) < border + 6
        large = super().connectivity_rows(inside[~is_small], customers[~is_small])
        inside, customers, count = inside[is_small], customers[is_small], is_small.sum()
        (sets, arcs), (owners, nodes) = np.nonzero(within[is_small]), np.nonzero(inside)
        others = self.z[nodes].sum_by(owners, count) - self.z[customers]
        driven = self.x[arcs].sum_by(sets, count)
        return Rows.join(
            [self.pairs, large, driven + self._flights_from(inside, customers) <= others]
        )

    def _pair_rows(self) -> Rows:
        """The cuts of sets of two: a flight, or a leg either way, needs its launch on the path."""
        first, second = self.problem.network.pairs()
        inner = ~self.is_terminal[first] & ~self.is_terminal[second]
        first, second = first[inner], second[inner]
        total = -self.z[first]
        for block, found in (
            (self.x, self.arcs(first, second)),
            (self.x, self.arcs(second, first)),
            (self.y, self._find(self.launches, self.customers, first, second)),
        ):
            total += block[found[found >= 0]].sum_by(np.flatnonzero(found >= 0), len(first))
        return total <= 0

    def encode(self, solution: Solution) -> Vector | None:
        if (point := super().encode(solution)) is not None:
            point[self.z.columns[solution.tour]] = 1
        return point
