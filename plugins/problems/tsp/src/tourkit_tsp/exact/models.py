"""What the formulations share: a variable for each edge or arc, and the degree rows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.linear import Vector
from tourkit.plugin import Run, Solution
from tourkit_graph.linear import EdgeModel
from tourkit_tsp.construction.splicing import spliced

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp


class TourModel(EdgeModel):
    """Its first block, `x`, has the edges or arcs from `tails` to `heads` that are not missing."""

    def __init__(
        self, problem: Tsp, tails: NDArray[Any], heads: NDArray[Any], directed: bool
    ) -> None:
        super().__init__()
        self.problem, costs = problem, problem.costs.between(tails, heads)
        tails, heads, costs = (each[costs < np.inf] for each in (tails, heads, costs))
        costs = costs.astype(np.int64) if problem.costs.integral else costs
        ends = [[tails], [heads]] if directed else [[tails, heads]]
        self.x = x = self.variables("x", len(costs), cost=self._reduced(costs, ends))
        (self.declare_arcs if directed else self.declare_edges)(x, problem.size, tails, heads)
        self.require("degree", self.degree_rows())
        self._degree = self.families["degree"]
        for tail, head in problem.graph.fixed.tolist():
            back = (self.tails == head) & (self.heads == tail) & problem.costs.symmetric
            self.require("fixed", x[(self.tails == tail) & (self.heads == head) | back].sum() >= 1)

    def encode(self, solution: Solution) -> Vector | None:
        return self.point_of(solution.tour)

    def decode(self, point: Vector) -> Solution | None:
        cycles = self._cycles(point)
        return self.problem.solution(cycles[0]) if len(cycles) == 1 else None

    def repair(self, point: Vector, run: Run) -> Solution | None:
        if not (cycles := self._cycles(point)):
            return None
        tour = spliced(cycles, self.problem.costs, run)
        return self.problem.solution(self.problem.graph.honouring_fixed(tour))

    def _reduced(self, costs: NDArray[Any], ends: list[list[NDArray[Any]]]) -> NDArray[Any]:
        """Move into the offset what every tour pays at each node, so that solvers see the rest."""
        for sides in ends if len(costs) else ():
            least = np.full(self.problem.size, costs.max())
            for nodes in sides:
                np.minimum.at(least, nodes, costs)
            least = least // len(sides) if costs.dtype.kind == "i" else least / len(sides)
            costs = costs - sum(least[nodes] for nodes in sides)
            self.offset += len(sides) * sum(least.tolist())
        return costs

    def _cycles(self, point: Vector) -> list[list[int]]:
        """The cycles of an integer point, or none if it breaks the degree rows."""
        return [] if self._degree.violated(np.rint(point)) else self.cycles(point)


class MtzModel(TourModel):
    """Adds `rank`, the place of each node in the tour, which has to rise along every arc."""

    def __init__(self, problem: Tsp, tails: NDArray[Any], heads: NDArray[Any]) -> None:
        super().__init__(problem, tails, heads, directed=True)
        size = problem.size
        self.rank = rank = self.variables("rank", size, upper=size - 1, integer=False)
        inner = (self.tails > 0) & (self.heads > 0)
        tails, heads = self.tails[inner], self.heads[inner]
        self.require("order", rank[heads] >= rank[tails] + 1 - size * (1 - self.x[inner]))

    def encode(self, solution: Solution) -> Vector | None:
        if (point := super().encode(solution)) is not None:
            place = np.argsort(solution.tour)
            point[self.rank.columns] = (place - place[0]) % len(place)
        return point
