"""A linear model that says which of its variables are the edges or arcs of a tour."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tourkit.linear import Expressions, LinearModel, Rows, Vector


class EdgeModel(LinearModel):
    """A model in which every solution uses edges that form one cycle, or one path.

    A subclass makes its variables, and calls `declare_edges` or `declare_arcs` once. The graph is
    the model's own, numbered from 0: it may have a hub, or two copies of a depot.
    """

    node_count: int = 0
    edges: Expressions
    """The declared variables in a flat array. Each counts the uses of its edge or arc."""
    tails: NDArray[Any]
    heads: NDArray[Any]
    directed: bool
    optional: NDArray[np.bool_]
    """For each node, whether a solution may leave it out."""
    ends: tuple[int, int] | None
    """The first and the last node of a path, or None for a cycle."""

    def declare_edges(
        self,
        variables: Expressions,
        node_count: int,
        tails: ArrayLike,
        heads: ArrayLike,
        *,
        optional: ArrayLike = False,
        ends: tuple[int, int] | None = None,
    ) -> None:
        """Say that each variable joins two nodes, either way. No edge may have two variables.

        Args:
            variables: A block, or a part of one. It has to hold every edge that can be used.
            node_count: The number of nodes.
            tails: One end of each edge, in the shape of `variables`.
            heads: The other.
            optional: Whether a solution may leave a node out, for all nodes or for each.
            ends: The first and last node of a path, which are always visited. They may be the same.
        """
        self._declare(variables, node_count, tails, heads, optional, ends, directed=False)

    def declare_arcs(
        self,
        variables: Expressions,
        node_count: int,
        tails: ArrayLike | None = None,
        heads: ArrayLike | None = None,
        *,
        optional: ArrayLike = False,
        ends: tuple[int, int] | None = None,
    ) -> None:
        """As `declare_edges`, for variables that lead from `tails` to `heads`.

        Without those, `variables[i, j]` is the arc from `i` to `j`, and the diagonal is ignored.
        """
        if tails is None or heads is None:
            if variables.shape != (node_count, node_count):
                raise ValueError("without tails and heads, arcs have to be a square of variables")
            tails, heads = np.nonzero(~np.eye(node_count, dtype=bool))
            variables = variables[tails, heads]
        self._declare(variables, node_count, tails, heads, optional, ends, directed=True)

    def degree_rows(self, visits: Expressions | ArrayLike = 1) -> Rows:
        """Each node is entered and left as often as it is visited, but for the ends of a path."""
        nodes, (first, last) = np.arange(self.node_count), self.ends or (-1, -1)
        leaving = self.edges.sum_by(self.tails, self.node_count) + (nodes == last)
        entering = self.edges.sum_by(self.heads, self.node_count) + (nodes == first)
        if self.directed:
            return Rows.join([leaving == visits, entering == visits])
        return leaving + entering - visits == visits

    def inside(self, nodes: ArrayLike) -> Expressions:
        """The sum of the edges with both ends among some nodes, given as numbers or as a mask."""
        return self.edges[self._ends_among(nodes) == 2].sum()

    def border(self, nodes: ArrayLike) -> Expressions:
        """The sum of the edges with just one end among some nodes. Arcs count in and out."""
        return self.edges[self._ends_among(nodes) == 1].sum()

    def cycles(self, point: Vector) -> list[list[int]]:
        """The nodes along each cycle of an integer point, first that from the start or from 0.

        A node without edges is a cycle of its own, unless it is optional. Where the point breaks
        the degree rows, each walk goes on for as long as it finds a new node.
        """
        used, onward = self.edges.at(point) > 0.5, [list[int]() for _ in range(self.node_count)]
        for tail, head in zip(self.tails[used].tolist(), self.heads[used].tolist(), strict=True):
            onward[tail].append(head)
            if not self.directed:
                onward[head].append(tail)
        cycles, seen = [], set()
        for first in [self._start, *range(self.node_count)]:
            if first not in seen and (onward[first] or not self.optional[first]):
                cycle, choices = [], [first]
                while choices:
                    seen.add(node := choices[0])
                    cycle.append(node)
                    choices = [other for other in onward[node] if other not in seen]
                cycles.append(cycle)
        return cycles

    def point_of(self, tour: ArrayLike) -> Vector | None:
        """The point with a tour's edges and 0 for all else, or None if the model lacks an edge."""
        tour, successor = np.asarray(tour), np.full(self.node_count, -1)
        legs = len(tour) - (self.ends is not None)
        successor[tour[:legs]] = np.roll(tour, -1)[:legs]
        uses = 1.0 * (successor[self.tails] == self.heads)
        if not self.directed:
            uses += successor[self.heads] == self.tails
        point = np.zeros(len(self.costs))
        point[self.edges.columns] = uses
        return point if uses.sum() == legs or len(tour) == 1 else None

    def _declare(
        self,
        variables: Expressions,
        node_count: int,
        tails: ArrayLike,
        heads: ArrayLike,
        optional: ArrayLike,
        ends: tuple[int, int] | None,
        directed: bool,
    ) -> None:
        if self.node_count:
            raise ValueError("the model's edges are declared twice")
        if not np.shape(tails) == np.shape(heads) == variables.shape:
            raise ValueError("tails and heads have to have the shape of the variables")
        if not variables.is_plain:
            raise ValueError("edges have to be variables, and not sums or multiples of them")
        tails, heads = np.ravel(tails), np.ravel(heads)
        nodes = np.concatenate([tails, heads, np.array(ends or [], int)])
        if not 0 <= nodes.min(initial=0) <= nodes.max(initial=0) < node_count:
            raise ValueError(f"nodes have to be numbered from 0 to {node_count - 1}")
        self.edges = variables[np.ones(variables.shape, bool)]
        self.node_count, self.tails, self.heads, self.directed = node_count, tails, heads, directed
        self.optional = np.full(node_count, optional, bool)
        self.optional[list(ends or ())] = False
        self._start = ends[0] if ends else 0
        self.ends = ends if ends and ends[0] != ends[1] else None

    def _ends_among(self, nodes: ArrayLike) -> NDArray[Any]:
        is_among = np.zeros(self.node_count, np.int8)
        is_among[np.asarray(nodes)] = 1
        return np.asarray(is_among[self.tails] + is_among[self.heads])
