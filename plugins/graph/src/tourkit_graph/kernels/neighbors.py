"""Neighbour lists: from a k-d tree where there are points, and by scanning where there are none."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Ints, IntTable, LongTable, Struct, kernel, step
from tourkit.plugin import Run
from tourkit_graph.kernels import kdtree
from tourkit_graph.kernels.kdtree import ANYWHERE, SECTORS, KdTree, Query, admit, in_sector, search
from tourkit_graph.kernels.weighing import weigh
from tourkit_graph.kernels.weights import Weights, weight

if TYPE_CHECKING:
    from tourkit_graph._graph import Graph


class Neighbors(Struct):
    """A row for each node: `count` others and their weights, lightest first."""

    count: int
    nodes: IntTable
    weights: LongTable


def weighed(graph: Graph, others: NDArray[Any], incoming: bool) -> Neighbors:
    """The lists of a table that has a row of others for each node."""
    nodes = np.broadcast_to(np.arange(graph.size)[:, None], others.shape)
    arcs = (others, nodes) if incoming else (nodes, others)
    weights = weigh(graph.weights, *arcs).reshape(others.shape)
    order = np.argsort(weights, axis=1, kind="stable")
    return Neighbors(
        count=others.shape[1],
        nodes=np.take_along_axis(others, order, axis=1).astype(np.int32),
        weights=np.take_along_axis(weights, order, axis=1),
    )


def with_hub(graph: Graph, rest: Neighbors, incoming: bool) -> Neighbors:
    """The lists of all nodes, from those of all but the hub.

    No node lists the hub, through which every walk would leave its region. The hub lists the most
    isolated nodes, where a path gains most by ending.
    """
    isolated = np.argsort(-rest.weights[:, :2].max(axis=1), kind="stable")[: rest.count]
    return weighed(graph, 1 + np.vstack([isolated, rest.nodes]), incoming)


def among(
    graph: Graph,
    tails: NDArray[Any],
    heads: NDArray[Any],
    count: int,
    run: Run,
    *,
    quadrants: bool = False,
    incoming: bool = False,
    confined: bool = False,
) -> Neighbors | None:
    """The nearest heads of each tail. With symmetric costs, the two must be the same nodes.

    If `confined`, all heads of a tail's own group count as nearer than any other.
    """
    costs = graph.costs
    if costs.embedding is None:
        return scan(graph.weights, tails, heads, count, run, incoming=incoming)
    points = costs.embedding.take(heads, 0)
    if confined and costs.groups is not None:
        points[:, 0] += costs.groups[heads] * 4 * (np.ptp(points, axis=0).max() or 1)
    if (tree := kdtree.build(points, run)) is None:
        return None
    lists, weights = _empty(len(tails), min(count, len(heads) - 1)), graph.weights
    sectors, heads = SECTORS * (quadrants and lists.count >= SECTORS), heads.astype(np.int32)

    def fill(first: int, last: int) -> None:
        nearest, query = kdtree.new_query(lists.count), kdtree.new_query(1)
        _from_tree(lists, weights, heads, tree, nearest, query, sectors, first, last)

    return lists if lists.count == 0 or run.sweep(len(tails), fill, parallel=True) else None


def scan(
    weights: Weights,
    tails: NDArray[Any],
    heads: NDArray[Any],
    count: int,
    run: Run,
    *,
    incoming: bool = False,
) -> Neighbors | None:
    """The nearest heads of each tail, by looking at them all."""
    lists = _empty(len(tails), min(count, len(heads) - 1))
    tails, heads = tails.astype(np.int32), heads.astype(np.int32)

    def fill(first: int, last: int) -> None:
        query = kdtree.new_query(lists.count)
        _from_scan(lists, weights, tails, heads, query, incoming, first, last)

    return lists if lists.count == 0 or run.sweep(len(tails), fill, parallel=True) else None


def _empty(rows: int, count: int) -> Neighbors:
    shape = rows, count
    return Neighbors(
        count=count, nodes=np.empty(shape, np.int32), weights=np.empty(shape, np.int64)
    )


@kernel
def _from_scan(
    lists: Neighbors,
    weights: Weights,
    tails: Ints,
    heads: Ints,
    query: Query,
    incoming: bool,
    first: int,
    last: int,
) -> None:
    """Fill the lists of some of the tails by weighing every head."""
    for row in range(first, last):
        node, query.found, horizon = tails[row], 0, math.inf
        # Each row starts its scan elsewhere, so that ties do not all go to the same few nodes.
        begin = (row + 1) % len(heads)
        for turn in range(begin, begin + len(heads)):
            other = heads[turn - len(heads) if turn >= len(heads) else turn]
            distance = weight(weights, other, node) if incoming else weight(weights, node, other)
            if distance < horizon and other != node:
                horizon = admit(query, other, float(distance), lists.count)
        for rank in range(lists.count):
            other = query.slots[rank]
            found = weight(weights, other, node) if incoming else weight(weights, node, other)
            _insert(lists, row, rank, other, found)


@kernel
def _from_tree(
    lists: Neighbors,
    weights: Weights,
    nodes: Ints,
    tree: KdTree,
    nearest: Query,
    query: Query,
    sectors: int,
    first: int,
    last: int,
) -> None:
    """List the nearest in each sector, and fill up with the nearest of all."""
    points = tree.points
    for slot in range(first, last):
        row, filled = tree.node_at[slot], 0
        search(tree, nearest, slot, lists.count, ANYWHERE)
        for turn in range(sectors + nearest.found):
            found = nearest.slots[turn - sectors] if turn >= sectors else -1
            for rank in range(nearest.found if turn < sectors else 0):
                near = nearest.slots[rank]
                east, north = points[near, 0] - points[slot, 0], points[near, 1] - points[slot, 1]
                if in_sector(query, turn, east, north):
                    found = near
                    break
            if found < 0:
                search(tree, query, slot, 1, turn)
                found = query.slots[0] if query.found else -1
            if found >= 0 and filled < lists.count:
                other, is_new = nodes[tree.node_at[found]], True
                for earlier in range(filled):
                    is_new &= lists.nodes[row, earlier] != other
                if is_new:
                    _insert(lists, row, filled, other, weight(weights, nodes[row], other))
                    filled += 1


@step
def _insert(lists: Neighbors, row: int, filled: int, node: int, found: int) -> None:
    """Add a node to a list of which `filled` places are taken, keeping it sorted."""
    at = filled
    while at > 0 and lists.weights[row, at - 1] > found:
        lists.nodes[row, at] = lists.nodes[row, at - 1]
        lists.weights[row, at] = lists.weights[row, at - 1]
        at -= 1
    lists.nodes[row, at], lists.weights[row, at] = node, found
