"""A graph to be toured: costs, and the edges that every tour must use."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from tourkit import InputError
from tourkit.plugin import Run, Solution, lazy_imports
from tourkit_graph._costs import Costs

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from tourkit_graph.kernels.neighbors import Neighbors

with lazy_imports():
    import numpy as np

    from tourkit_graph.kernels import grouping, neighbors, weighing, weights


class Graph:
    """Costs and fixed edges, with the compiled forms of them made once and kept.

    Where the costs are asymmetric, a fixed edge is an arc from its first node to its second.
    """

    def __init__(self, costs: Costs, fixed: Iterable[tuple[int, int]] = ()) -> None:
        self.costs = costs
        self.size = costs.size
        edges = {(min(edge), max(edge)) if costs.symmetric else tuple(edge) for edge in fixed}
        for tail, head in edges:
            if tail == head or not all(node in range(self.size) for node in (tail, head)):
                raise InputError(f"the fixed edge ({tail}, {head}) must join two different nodes")
        self.fixed: NDArray[Any] = np.array(sorted(edges), np.int32).reshape(-1, 2)
        self._neighbors: dict[object, Neighbors] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self.costs, self.fixed.tolist())

    @cached_property
    def weights(self) -> weights.Weights:
        """The costs as kernels see them."""
        return weighing.weights_of(self)

    def neighbors(
        self, count: int, run: Run, *, quadrants: bool = False, incoming: bool = False
    ) -> Neighbors | None:
        """Each node's nearest others, or None if the run stopped first.

        With `quadrants`, a list of eight or more holds the nearest point in each half of each
        quadrant, which joins up clusters. `incoming` ranks by the cost from the other node.
        Under `GroupedCosts` the lists are twice as long, and reach into other groups.
        """
        key = count, quadrants, incoming and not self.costs.symmetric
        if key not in self._neighbors:
            if (found := self._find(*key, run)) is None:
                return None
            self._neighbors[key] = found
        return self._neighbors[key]

    def _find(self, count: int, quadrants: bool, incoming: bool, run: Run) -> Neighbors | None:
        nodes = np.arange(self.size, dtype=np.int32)
        if self.costs.has_hub and self.costs.symmetric and self.size > 2:
            rest = self.subset(nodes[1:]).neighbors(
                count, run, quadrants=quadrants, incoming=incoming
            )
            return None if rest is None else neighbors.with_hub(self, rest, incoming)
        if self.costs.groups is not None:
            return grouping.find(self, count, quadrants, incoming, run)
        return neighbors.among(
            self, nodes, nodes, count, run, quadrants=quadrants, incoming=incoming
        )

    def subset(self, nodes: NDArray[Any]) -> Graph:
        """The graph among some nodes, renumbered in the order given."""
        number = np.full(self.size, -1)
        number[nodes] = np.arange(len(nodes))
        fixed = number[self.fixed]
        return Graph(self.costs.subset(nodes), fixed[(fixed >= 0).all(axis=1)].tolist())

    def unused_fixed(self, tour: NDArray[Any], closed: bool = True) -> NDArray[Any]:
        """The fixed edges that a tour, or an open path, leaves out."""
        if len(self.fixed) == 0:
            return self.fixed
        successor = np.full(self.size, -1)
        successor[tour] = np.roll(tour, -1)
        if not closed:
            successor[tour[-1:]] = -1
        tails, heads = self.fixed.T
        used = (successor[tails] == heads) | (self.costs.symmetric & (successor[heads] == tails))
        return np.asarray(self.fixed[~used])

    @cached_property
    def fixed_paths(self) -> list[list[int]] | None:
        """The fixed edges joined into paths, or None if no tour can hold them all."""
        onward: dict[int, list[int]] = {}
        for tail, head in self.fixed.tolist():
            onward.setdefault(tail, []).append(head)
            onward.setdefault(head, []).extend([tail] * self.costs.symmetric)
        if self.costs.symmetric:
            starts = [node for node, others in onward.items() if len(others) == 1]
        else:
            starts = sorted(onward.keys() - self.fixed[:, 1].tolist())
        paths: list[list[int]] = []
        seen: set[int] = set()
        for node in [*starts, *onward]:
            path = []
            while node not in seen:
                seen.add(node)
                path.append(node)
                node = next((other for other in onward[node] if other not in seen), node)
            paths += [path] * bool(path)
        # Whatever branches or closes too soon shows as an edge that the paths leave out.
        if len(paths) == 1 and len(seen) == self.size:
            return None if len(self.unused_fixed(np.array(paths[0]))) else paths
        return paths if len(seen) - len(paths) == len(self.fixed) else None

    def honouring_fixed(self, tour: NDArray[Any]) -> NDArray[Any]:
        """The tour with each fixed path put, whole, where the first of its nodes stood."""
        if not self.fixed_paths or len(self.unused_fixed(tour)) == 0:
            return tour
        path_of = {node: path for path in self.fixed_paths for node in path}
        order: dict[int, None] = {}
        for node in tour.tolist():
            if node not in order:
                path = path_of.get(node, [node])
                backwards = self.costs.symmetric and node == path[-1]
                order.update(dict.fromkeys(path[::-1] if backwards else path))
        return np.array(list(order), np.int32)


@runtime_checkable
class Circuit(Protocol):
    """A problem that is no more than a closed tour of a graph.

    One that has these members, but further rules too, says `is_circuit = False`. A solver that
    proves needs `is_circuit = True`, since a wrong guess would make its proof false.
    """

    @property
    def graph(self) -> Graph: ...

    def solution(self, tour: ArrayLike) -> Solution | None:
        """The solution for an order of all nodes, or None if it breaks a rule."""


def unless_circuit(problem: object) -> str | None:
    """The `unsuited` of an algorithm that works on a `Circuit`. It takes a problem or its class."""
    fields = [each.name for each in getattr(problem, "__attrs_attrs__", ())]
    has_graph = "graph" in fields or "graph" in dir(problem)
    is_circuit = has_graph and getattr(problem, "is_circuit", True)
    return None if is_circuit else "it is not a plain tour of a graph"
