"""What the formulations share: a variable for each edge or arc, and the degree rows."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.linear import LinearModel, Rows, Vector
from tourkit.plugin import Run, Solution
from tourkit_graph.linear import _cuts
from tourkit_graph.linear._combs import Memory
from tourkit_graph.linear._support import Support
from tourkit_tsp.kernels.splicing import spliced

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp


class TourModel(LinearModel):
    """Its first block, `x`, says which of the links from `tails` to `heads` the tour uses.

    A link is an arc if the model is `directed`, and else an edge whose tail is below its head.
    """

    def __init__(
        self, problem: Tsp, tails: NDArray[Any], heads: NDArray[Any], directed: bool
    ) -> None:
        super().__init__()
        self.problem, self.directed, size = problem, directed, problem.size
        costs = problem.costs.between(tails, heads)
        present = costs < np.inf
        self.tails, self.heads, costs = tails[present], heads[present], costs[present]
        costs = self._shifted(costs.astype(np.int64) if problem.costs.integral else costs)
        self.x = x = self.variables("x", len(costs), cost=costs)
        leaving, entering = x.sum_by(self.tails, size), x.sum_by(self.heads, size)
        if directed:
            self.require("degree", leaving == 1, entering == 1)
        else:
            self.require("degree", leaving + entering == 2)
        self._degree = self.families["degree"]
        for tail, head in problem.graph.fixed.tolist():
            back = (self.tails == head) & (self.heads == tail) & problem.costs.symmetric
            self.require("fixed", x[(self.tails == tail) & (self.heads == head) | back].sum() >= 1)
        self._is_seen = np.zeros(len(costs), np.int8)
        self._links: tuple[Vector, _cuts.Links] | None = None

    def encode(self, solution: Solution) -> Vector | None:
        successor = np.empty(self.problem.size, int)
        successor[solution.tour] = np.roll(solution.tour, -1)
        used = successor[self.tails] == self.heads
        if not self.directed:
            used |= successor[self.heads] == self.tails
        return used.astype(float) if used.sum() == self.problem.size else None

    def decode(self, point: Vector) -> Solution | None:
        cycles = self._cycles(point)
        return self.problem.solution(cycles[0]) if len(cycles) == 1 else None

    def repair(self, point: Vector, run: Run) -> Solution | None:
        if not (cycles := self._cycles(point)):
            return None
        tour = spliced(cycles, self.problem.costs, run)
        return self.problem.solution(self.problem.graph.honouring_fixed(tour))

    def support(self, point: Vector) -> Support:
        """The undirected graph of the links that a point uses."""
        used = np.flatnonzero(point[: len(self.tails)] > 1e-9)
        nodes, self._is_seen[used] = np.arange(self.problem.size, dtype=np.int32), True
        return Support(nodes, self.tails[used], self.heads[used], point[used])

    @cached_property
    def found(self) -> _cuts.Cuts:
        """Where a separator gathers its cuts."""
        return _cuts.new_cuts(self.problem.size)

    @cached_property
    def combs(self) -> Memory:
        return Memory(self.problem.size)

    def rows_found(self, sparse: bool = True) -> Rows:
        """The gathered cuts as rows, over the links that are not yet ruled out."""
        if self.found.count == 0:
            return Rows.join()
        if self._links is None or self._links[0] is not self.upper:
            live = np.flatnonzero(self.upper[: len(self.tails)] > 0)
            ends = self.tails[live], self.heads[live]
            links = _cuts.new_links(self.problem.size, *ends, live, self._is_seen)
            self._links = self.upper, links
        return _cuts.take_rows(self.found, self._links[1], sparse)

    def _shifted(self, costs: NDArray[Any]) -> NDArray[Any]:
        """Move into the offset what every tour pays at each node, so that solvers see the rest."""
        ends = [[self.tails], [self.heads]] if self.directed else [[self.tails, self.heads]]
        for sides in ends if len(costs) else ():
            toll = np.full(self.problem.size, costs.max())
            for nodes in sides:
                np.minimum.at(toll, nodes, costs)
            toll = toll // len(sides) if costs.dtype.kind == "i" else toll / len(sides)
            costs = costs - sum(toll[nodes] for nodes in sides)
            self.offset += len(sides) * sum(toll.tolist())
        return costs

    def _cycles(self, point: Vector) -> list[list[int]]:
        """The cycles of an integer point, or none if it breaks the degree rows."""
        point = np.rint(point)
        if self._degree.violated(point):
            return []
        used = self.x.at(point) > 0.5
        onward: list[list[int]] = [[] for _ in range(self.problem.size)]
        for tail, head in zip(self.tails[used].tolist(), self.heads[used].tolist(), strict=True):
            onward[tail].append(head)
            onward[head].extend([tail] * (not self.directed))
        cycles, seen = [], set()
        for node in range(self.problem.size):
            cycle = []
            while node not in seen:
                seen.add(node)
                cycle.append(node)
                node = onward[node][-1] if onward[node][0] in seen else onward[node][0]
            cycles += [cycle] * bool(cycle)
        return cycles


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
        if (arcs := super().encode(solution)) is None:
            return None
        place = np.argsort(solution.tour)
        return np.concatenate([arcs, (place - place[0]) % len(place)])
