"""The minimum 1-tree over all edges, in O(n²) time and O(n) memory, and what it rules out."""

import math

import numpy as np

from tourkit.jit import Floats, Ints, Struct, kernel, step
from tourkit_graph.kernels.weights import Weights, weight


class FullTree(Struct):
    """Prim's tree of all nodes but 0. `order` lists the nodes as they joined it, after 0 itself."""

    weights: Weights
    penalty: Floats
    order: Ints
    parent: Ints
    length: Floats
    """Of the edge to the parent. Nodes 0 and 1 have none, and hold the two edges at 0."""


class Edges(Struct):
    """Counts all the edges that it is given, and keeps as many as it has room for."""

    tails: Ints
    heads: Ints
    count: int = 0


def new_tree(weights: Weights, penalty: Floats) -> FullTree:
    size = weights.size
    return FullTree(
        weights=weights,
        penalty=penalty.copy(),
        order=np.arange(size, dtype=np.int32),
        parent=np.ones(size, np.int32),
        length=np.full(size, math.inf),
    )


@step
def _penalised(tree: FullTree, tail: int, head: int) -> float:
    """An edge's weight with the penalties of its two ends."""
    return weight(tree.weights, tail, head) + tree.penalty[tail] + tree.penalty[head]


@kernel
def grow(tree: FullTree, first: int, stop: int) -> None:
    """Let the nodes at some places of `order` offer their edges, and choose the next to join."""
    order, length = tree.order, tree.length
    for place in range(first, stop):
        if place == 0:
            _attach_zero(tree)
        elif place + 1 < len(order):
            node, nearest, least = order[place], place + 1, math.inf
            for at in range(place + 1, len(order)):
                other = order[at]
                offered = _penalised(tree, node, other)
                if offered < length[other]:
                    length[other], tree.parent[other] = offered, node
                if length[other] < least:
                    nearest, least = at, length[other]
            order[place + 1], order[nearest] = order[nearest], order[place + 1]


@step
def _attach_zero(tree: FullTree) -> None:
    """Find the two lightest edges at node 0."""
    for node in range(1, len(tree.order)):
        offered = _penalised(tree, 0, node)
        if offered < tree.length[0]:
            tree.length[0], tree.length[1], tree.parent[0] = offered, tree.length[0], node
        elif offered < tree.length[1]:
            tree.length[1] = offered


@kernel
def within(
    tree: FullTree, gap: float, edges: Edges, longest: Floats, first: int, stop: int
) -> None:
    """For the nodes at some places, add the edges that lengthen the 1-tree by `gap` at most.

    Forcing an edge in pushes out the longest one on the tree's path between its ends.
    """
    order, parent = tree.order, tree.parent
    for place in range(max(first, 1), stop):
        node = order[place]
        for at in range(1, place):
            longest[order[at]] = math.nan
        above, longest[node], longest[0] = node, -math.inf, tree.length[1]
        while above != 1:
            longest[parent[above]] = max(longest[above], tree.length[above])
            above = parent[above]
        for at in range(place):
            other = order[at]
            if math.isnan(longest[other]):
                longest[other] = max(longest[parent[other]], tree.length[other])
            possible = weight(tree.weights, node, other) < tree.weights.big
            if possible and _penalised(tree, node, other) - longest[other] <= gap:
                if edges.count < len(edges.tails):
                    edges.tails[edges.count], edges.heads[edges.count] = other, node
                edges.count += 1
