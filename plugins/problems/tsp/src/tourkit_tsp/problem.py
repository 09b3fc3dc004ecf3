"""Visit every node once and return, at the least cost."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from attrs import Factory, evolve, field, frozen

from tourkit.plugin import Evaluation, NodeId, Problem, Solution, item_ids, lazy_imports
from tourkit_formats import Legs
from tourkit_graph import Costs, Ends, Graph, MatrixCosts, PointCosts, disconnection

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np

    from tourkit_tsp import paths, tabulation
    from tourkit_tsp import state as states

_Item = TypeVar("_Item")


@frozen(eq=False, slots=False, repr=False)
class Tsp(Problem):
    """The travelling salesman problem: the cheapest closed tour through all nodes.

    Costs may be asymmetric, arcs may be missing, and edges may be fixed.
    """

    family: ClassVar[str] = "tsp"
    is_circuit: ClassVar[bool] = True

    graph: Graph
    name: str = "tsp"
    ids: Sequence[NodeId] = Factory(lambda self: range(self.graph.size), takes_self=True)
    display: NDArray[Any] | None = field(default=None, kw_only=True)
    """Where to draw the nodes, if the costs have no points."""
    ends: Ends = field(default=Ends(), kw_only=True)
    """Set by `with_ends`."""

    def __attrs_post_init__(self) -> None:
        self.require_ids(self.graph.size)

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

    @classmethod
    def from_function(
        cls,
        items: Iterable[_Item],
        cost: Callable[[_Item, _Item], float],
        *,
        symmetric: bool = False,
        name: str = "items",
    ) -> Tsp:
        """An instance whose tour holds the items, which may be unhashable or repeated.

        `cost(first, second)` is asked once for each ordered pair, or for each pair if `symmetric`.
        It gives `inf` where there is no way.
        """
        items = list(items)
        matrix = tabulation.cost_matrix(items, cost, symmetric)
        return cls(Graph(MatrixCosts(matrix)), name, item_ids(items))

    def with_ends(self, start: Any = None, end: Any = None, open: bool = False) -> Tsp:
        """The same nodes, toured from `start`. With `open` or an `end`, there is no return."""
        stops = self.stops
        ends = Ends.named(stops.ids, start, end, open)
        if ends.open:
            return paths.OpenTsp.through(evolve(stops, ends=Ends()), ends)
        return stops if ends == stops.ends else evolve(stops, ends=ends)

    @property
    def stops(self) -> Tsp:
        """The instance of the user's own nodes: itself, unless it is an open path."""
        return self

    @property
    def costs(self) -> Costs:
        return self.graph.costs

    @property
    def remarks(self) -> str:
        fixed = len(self.graph.fixed)
        sort = self.costs.remarks + f", {fixed} fixed edges" * (fixed > 0)
        return f"{self.size} nodes, {sort}{self.ends.remarks(self.ids)}"

    def solution(self, tour: ArrayLike) -> Solution | None:
        """The solution for an order of all nodes, or None if it breaks a rule."""
        nodes = np.asarray(tour)
        nodes = _from_place(nodes, int(nodes.argmin()))
        cost = self.costs.total(nodes, _from_place(nodes, 1))
        feasible = cost < math.inf and len(self.graph.unused_fixed(nodes)) == 0
        return Solution(nodes, cost) if feasible else None

    def evaluate(self, solution: Solution) -> Evaluation:
        return self.judge(solution.tour, closed=True)

    def judge(self, order: NDArray[Any], closed: bool) -> Evaluation:
        """The truth about any list of nodes, with or without the return to the first."""
        tails, heads = (order, _from_place(order, 1)) if closed else (order[:-1], order[1:])
        ids, violations = self.ids, self.visit_violations(order)
        cost = self.costs.total(tails, heads)
        if cost == math.inf:
            violations += self.costs.missing_arcs(tails, heads, ids)
        for tail, head in self.graph.unused_fixed(order, closed):
            violations.append(f"the fixed edge from {ids[tail]} to {ids[head]} is not used")
        return Evaluation(cost, tuple(violations))

    def export(self, solution: Solution) -> dict[str, Any]:
        return super().export(Solution(self._from_start(solution), solution.cost))

    def legs(self, solution: Solution) -> list[Legs]:
        tails = self._from_start(solution)
        heads = _from_place(tails, 1)
        return [Legs(tails, heads, self.costs.between(tails, heads))]

    def _from_start(self, solution: Solution) -> NDArray[Any]:
        return _from_place(solution.tour, int((solution.tour == (self.ends.start or 0)).argmax()))

    def state(self, solution: Solution | None) -> states.TspState:
        order = np.arange(self.size) if solution is None else solution.tour
        return states.TspState(self, self.graph.honouring_fixed(order))

    def obstacle(self) -> str | None:
        if self.graph.fixed_paths is None:
            return "the fixed edges branch, or close a cycle that leaves nodes out"
        if self.costs.complete:
            return None
        if reason := disconnection(self.stops.costs, self.stops.ids, self.ends):
            return reason
        present = np.isfinite(self.costs.matrix())
        for tail, head in self.graph.fixed:
            if not present[tail, head]:
                return f"the fixed edge from {self.ids[tail]} to {self.ids[head]} does not exist"
        needed = 2 if self.costs.symmetric and self.size > 2 else 1
        arcs = np.minimum(present.sum(axis=0), present.sum(axis=1)) - 1
        if arcs.min() < needed:
            return f"node {self.ids[int(arcs.argmin())]} has too few arcs to be passed through"
        return None


def _from_place(tour: NDArray[Any], place: int) -> NDArray[Any]:
    """The same cycle from one of its places. On a small one, `np.roll` takes ten times as long."""
    return np.concatenate((tour[place:], tour[:place]))
