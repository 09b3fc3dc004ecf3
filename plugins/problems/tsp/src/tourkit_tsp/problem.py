"""Visit every node once and return, at the least cost."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from attrs import Factory, field, frozen

from tourkit import InputError
from tourkit.plugin import Evaluation, NodeId, Problem, Solution, lazy_imports
from tourkit_graph import Costs, Graph, MatrixCosts, PointCosts

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np

    from tourkit_tsp import state as states


@frozen(eq=False, slots=False, repr=False)
class Tsp(Problem):
    """The travelling salesman problem: the cheapest closed tour through all nodes.

    Costs may be asymmetric, arcs may be missing, and edges may be fixed.
    """

    family: ClassVar[str] = "tsp"

    graph: Graph
    name: str = "tsp"
    ids: Sequence[NodeId] = Factory(lambda self: range(self.graph.size), takes_self=True)
    display: NDArray[Any] | None = field(default=None, kw_only=True)
    """Where to draw the nodes, if the costs have no points."""

    def __attrs_post_init__(self) -> None:
        distinct = self.ids if isinstance(self.ids, range) else set(map(str, self.ids))
        if not len(self.ids) == len(distinct) == self.graph.size:
            raise InputError(f"{self.graph.size} nodes need as many different ids")

    def __repr__(self) -> str:
        return f"<Tsp {self.name}: {self.remarks}>"

    @classmethod
    def from_points(
        cls,
        points: ArrayLike,
        *,
        metric: str = "euclidean",
        fixed: Iterable[tuple[int, int]] = (),
        name: str = "points",
    ) -> Tsp:
        """An instance from (n, 2) or (n, 3) coordinates. `PointCosts` lists the metrics."""
        return cls(Graph(PointCosts(points, metric), fixed), name)

    @classmethod
    def from_matrix(
        cls, matrix: ArrayLike, *, fixed: Iterable[tuple[int, int]] = (), name: str = "matrix"
    ) -> Tsp:
        """An instance from a square matrix: a row for each tail, and `inf` for a missing arc."""
        return cls(Graph(MatrixCosts(matrix), fixed), name)

    @property
    def costs(self) -> Costs:
        return self.graph.costs

    @property
    def remarks(self) -> str:
        costs, fixed = self.costs, len(self.graph.fixed)
        sort = "symmetric matrix" if costs.symmetric else "asymmetric matrix"
        sort = f"{costs.metric} distances" if isinstance(costs, PointCosts) else sort
        return f"{self.size} nodes, {sort}" + f", {fixed} fixed edges" * (fixed > 0)

    def solution(self, tour: ArrayLike) -> Solution | None:
        """The solution for an order of all nodes, or None if it breaks a rule."""
        nodes = np.asarray(tour)
        nodes = np.roll(nodes, -int(nodes.argmin()))
        cost = self.costs.total(nodes, np.roll(nodes, -1))
        feasible = cost < math.inf and len(self.graph.unused_fixed(nodes)) == 0
        return Solution(nodes, cost) if feasible else None

    def evaluate(self, solution: Solution) -> Evaluation:
        tails, ids = solution.tour, self.ids
        heads, violations = np.roll(tails, -1), self.visit_violations(tails)
        cost = self.costs.total(tails, heads)
        if cost == math.inf:
            missing = np.flatnonzero(self.costs.between(tails, heads) == math.inf)
            violations += [
                f"there is no arc from {ids[tails[k]]} to {ids[heads[k]]}" for k in missing
            ]
        for tail, head in self.graph.unused_fixed(tails):
            violations.append(f"the fixed edge from {ids[tail]} to {ids[head]} is not used")
        return Evaluation(cost, tuple(violations))

    def export(self, solution: Solution) -> dict[str, Any]:
        from_first = np.roll(solution.tour, -int(solution.tour.argmin()))
        return super().export(Solution(from_first, solution.cost))

    def state(self, solution: Solution | None) -> states.TspState:
        order = np.arange(self.size) if solution is None else solution.tour
        return states.TspState(self, self.graph.honouring_fixed(order))

    def obstacle(self) -> str | None:
        if self.graph.fixed_paths is None:
            return "the fixed edges branch, or close a cycle that leaves nodes out"
        if self.costs.complete:
            return None
        present = np.isfinite(self.costs.matrix())
        for tail, head in self.graph.fixed:
            if not present[tail, head]:
                return f"the fixed edge from {self.ids[tail]} to {self.ids[head]} does not exist"
        needed = 2 if self.costs.symmetric and self.size > 2 else 1
        arcs = np.minimum(present.sum(axis=0), present.sum(axis=1)) - 1
        if arcs.min() < needed:
            return f"node {self.ids[int(arcs.argmin())]} has too few arcs to be passed through"
        return None
