"""Any graph as a symmetric one, for algorithms that know no direction.

With asymmetric costs, node v becomes an entrance 2v and an exit 2v + 1, joined by a fixed edge. The
arc from u to v is the edge between the exit of u and the entrance of v (Jonker and Volgenant 1983).
No larger matrix is made.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from tourkit.jit import Ints
from tourkit.plugin import Run
from tourkit_graph.kernels.locality import renumbered
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weighing import blank_weights
from tourkit_graph.kernels.weights import DOUBLED, Weights

if TYPE_CHECKING:
    from tourkit_graph._graph import Graph

_Derived = TypeVar("_Derived")

_NEIGHBORS = 12


@frozen(eq=False)
class Undirected:
    """Symmetric weights and neighbour lists, with the way from the graph's tours and back."""

    weights: Weights
    near: Neighbors
    is_doubled: bool = False
    original: Ints | None = None
    """The graph's number for each node, if they have been renumbered."""
    has_hub: bool = False
    """Whether node 0 is a hub, which no list holds."""
    _derived: dict[object, Any] = field(factory=dict, init=False)

    @property
    def size(self) -> int:
        return self.weights.size

    def from_graph(self, tour: ArrayLike) -> Ints:
        nodes = np.array(tour, np.int32)
        if self.original is not None:
            number = np.empty_like(self.original)
            number[self.original] = np.arange(self.size)
            return number[nodes]
        return np.column_stack([2 * nodes, 2 * nodes + 1]).ravel() if self.is_doubled else nodes

    def to_graph(self, tour: Ints) -> Ints:
        if not self.is_doubled:
            return tour if self.original is None else self.original[tour]
        forward = tour[(int(tour.argmin()) + 1) % len(tour)] == 1
        entrances = tour[tour % 2 == 0] // 2
        return entrances if forward else entrances[::-1]

    def derived(self, key: object, make: Callable[[], _Derived | None]) -> _Derived | None:
        """What an algorithm works out from the graph alone, kept for its later runs."""
        if self._derived.get(key) is None:
            self._derived[key] = make()
        return self._derived[key]


_made: WeakKeyDictionary[Graph, Undirected] = WeakKeyDictionary()


def undirected(graph: Graph, run: Run) -> Undirected | None:
    """The symmetric form of a graph, made once, or None if the run stopped first."""
    if graph not in _made:
        if run.should_stop:
            return None
        inner, original = renumbered(graph)
        outgoing = inner.neighbors(_NEIGHBORS, run, quadrants=True)
        incoming = inner.neighbors(_NEIGHBORS, run, quadrants=True, incoming=True)
        if outgoing is None or incoming is None:
            return None
        if graph.costs.symmetric:
            _made[graph] = Undirected(inner.weights, outgoing, False, original, graph.costs.has_hub)
        else:
            _made[graph] = _doubled(graph.weights, outgoing, incoming)
    return _made[graph]


def _doubled(directed: Weights, outgoing: Neighbors, incoming: Neighbors) -> Undirected:
    weights = blank_weights(2 * directed.size, directed.big)
    weights.formula, weights.matrix, weights.scale = DOUBLED, directed.matrix, directed.scale
    weights.penalty = directed.penalty
    weights.offset = directed.offset + directed.size * directed.big
    shape = weights.size, outgoing.count
    near = Neighbors(
        count=outgoing.count,
        nodes=np.hstack([2 * incoming.nodes + 1, 2 * outgoing.nodes]).reshape(shape),
        weights=np.hstack([incoming.weights, outgoing.weights]).reshape(shape),
    )
    return Undirected(weights, near, is_doubled=True)
