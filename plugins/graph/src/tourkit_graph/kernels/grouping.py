"""Neighbour lists under `GroupedCosts`: the nearest in a node's own group, and in all others."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Ints, IntTable, kernel, step
from tourkit.plugin import Run
from tourkit_graph.kernels import kdtree, neighbors
from tourkit_graph.kernels.kdtree import ANYWHERE, SECTORS, KdTree, Query, remove, search
from tourkit_graph.kernels.neighbors import Neighbors

if TYPE_CHECKING:
    from tourkit_graph._graph import Graph


def find(graph: Graph, count: int, quadrants: bool, incoming: bool, run: Run) -> Neighbors | None:
    """Twice `count` for each node, of which half are in other groups, as far as there are any."""
    groups, nodes = graph.costs.groups, np.arange(graph.size, dtype=np.int32)
    assert groups is not None
    width = min(2 * count, graph.size - 1)
    inside = neighbors.among(
        graph, nodes, nodes, count, run, quadrants=quadrants, incoming=incoming, confined=True
    )
    outside = _outside(graph, count, quadrants, incoming, run)
    nearest = neighbors.among(graph, nodes, nodes, width, run, incoming=incoming)
    if inside is None or outside is None or nearest is None:
        return None
    own = np.where(groups[inside.nodes] == groups[:, None], inside.nodes, nodes[:, None])
    chosen = _first_distinct(np.hstack([own, outside, nearest.nodes]), width)
    return neighbors.weighed(graph, chosen, incoming)


def _first_distinct(table: NDArray[Any], count: int) -> NDArray[Any]:
    """The first so many different nodes of each row, but for the row's own."""
    order = np.argsort(table, axis=1, kind="stable")
    repeats = np.empty(table.shape, bool)
    ranked = np.take_along_axis(table, order, axis=1)
    np.put_along_axis(repeats, order, np.diff(ranked, axis=1, prepend=-1) == 0, axis=1)
    repeats |= table == np.arange(len(table))[:, None]
    return np.take_along_axis(table, np.argsort(repeats, axis=1, kind="stable")[:, :count], axis=1)


def _outside(
    graph: Graph, count: int, quadrants: bool, incoming: bool, run: Run
) -> NDArray[Any] | None:
    costs, nodes = graph.costs, np.arange(graph.size, dtype=np.int32)
    assert costs.groups is not None
    if costs.embedding is None:
        rewarded = copy.copy(graph.weights)
        rewarded.groups, rewarded.is_adjusted = costs.groups, True
        rewarded.penalty = -2 * rewarded.penalty
        lists = neighbors.scan(rewarded, nodes, nodes, count, run, incoming=incoming)
        return None if lists is None else lists.nodes
    if (tree := kdtree.build(costs.embedding, run)) is None:
        return None
    slots = np.argsort(costs.groups[tree.node_at], kind="stable").astype(np.int32)
    starts = np.append(0, np.bincount(costs.groups).cumsum()).astype(np.int32)
    found, query = np.repeat(nodes, count).reshape(-1, count), kdtree.new_query(count)
    sectors = SECTORS * (quadrants and count >= SECTORS)

    def fill(first: int, stop: int) -> None:
        _look_outside(found, tree, query, sectors, slots, starts, first, stop)

    return found if run.sweep(len(starts) - 1, fill) else None


@kernel
def _look_outside(
    found: IntTable,
    tree: KdTree,
    query: Query,
    sectors: int,
    slots: Ints,
    starts: Ints,
    first: int,
    stop: int,
) -> None:
    """Hide each group in turn, and look round from its points."""
    for group in range(first, stop):
        for member in range(starts[group], starts[group + 1]):
            remove(tree, slots[member])
        for member in range(starts[group], starts[group + 1]):
            node, filled = tree.node_at[slots[member]], 0
            for turn in range(sectors + 1):
                sector = turn if turn < sectors else ANYWHERE
                count = 1 if turn < sectors else len(query.slots) - 1 - filled
                if count > 0:
                    search(tree, query, slots[member], count, sector)
                    for rank in range(query.found):
                        found[node, filled + rank] = tree.node_at[query.slots[rank]]
                    filled += query.found
        for member in range(starts[group], starts[group + 1]):
            _restore(tree, slots[member])


@step
def _restore(tree: KdTree, slot: int) -> None:
    """Put a removed point back into the tree."""
    tree.removed[slot] = 0
    cell = tree.leaf_of[slot]
    while cell > 0:
        tree.remaining[cell] += 1
        cell >>= 1
