"""The few edges at each node that the search may add, chosen by α-nearness (Helsgaun 2000).

An edge's α is how much longer the minimum 1-tree gets if it has to hold that edge.
"""

import math
from functools import partial

import numpy as np

from tourkit.jit import Floats, FloatTable, Ints, IntTable, Longs, LongTable, Struct, kernel, step
from tourkit.plugin import Run
from tourkit_graph import Graph
from tourkit_graph.kernels.greedy import greedy_tour
from tourkit_graph.kernels.one_tree import OneTree, ascend, penalised, sparse_one_tree
from tourkit_graph.kernels.undirected import Undirected
from tourkit_graph.kernels.weighing import plain_legs
from tourkit_graph.kernels.weights import Weights, weight

PRECISION = 64
"""Weights are multiplied by this, so that penalties can be finer than a unit."""
OUT_OF_REACH = 2**61


class Candidates(Struct):
    """Each row is sorted by price, and ends with at least one that is `OUT_OF_REACH`."""

    count: int
    nodes: IntTable
    prices: LongTable
    """An edge's price is its weight times `PRECISION`, plus the penalties of its ends."""
    penalty: Longs


class _Merges(Struct):
    """Kruskal's merges of the 1-tree's edges, as a forest of depth O(log n)."""

    parent: Ints
    count: Ints
    length: Floats
    """Of the edge that put a node under its parent. It grows towards the root."""


def candidates_of(
    graph: Graph, view: Undirected, count: int, ascent: int, run: Run
) -> Candidates | None:
    """The best `count` edges of each node, worked out once, or None if the run stopped first."""

    def choose() -> Candidates | None:
        tour = greedy_tour(graph, run)
        if tour is None or run.should_stop:
            return None
        return _choose(view, view.from_graph(tour), count, ascent, run)

    return view.derived((Candidates, count, ascent), choose)


def _choose(view: Undirected, tour: Ints, count: int, ascent: int, run: Run) -> Candidates | None:
    size, weights = view.size, view.weights
    tree = sparse_one_tree(weights, view.near, tour, view.has_hub)
    if run.should_stop:
        return None
    legs = plain_legs(weights, tour)
    ascend(tree, float(legs.mean() - min(legs.min(), 0)) if len(legs) else 0.0, ascent, run)
    if run.should_stop:
        return None
    spanning = tree.chosen[2:]
    lengths = tree.lengths[spanning] + tree.penalty[tree.tails[spanning]]
    lengths += tree.penalty[tree.heads[spanning]]
    merges = _Merges(
        parent=np.arange(size, dtype=np.int32),
        count=np.ones(size, np.int32),
        length=np.full(size, math.inf),
    )
    _merge(merges, tree, spanning[np.argsort(lengths)])
    candidates = Candidates(
        count=count,
        nodes=np.repeat(np.arange(size, dtype=np.int32), count + 1).reshape(size, -1),
        prices=np.full((size, count + 1), OUT_OF_REACH),
        penalty=np.rint(tree.penalty * PRECISION),
    )
    select = partial(
        _select, candidates, tree, merges, weights, np.full((size, count + 1), math.inf)
    )
    if not run.sweep(len(tree.tails), select):
        return None
    _sort_by_price(candidates)
    return candidates


@kernel
def _merge(merges: _Merges, tree: OneTree, lightest_first: Ints) -> None:
    """Run Kruskal's algorithm over the edges of a spanning tree, with union by size."""
    for rank in range(len(lightest_first)):
        edge = lightest_first[rank]
        small, large = tree.tails[edge], tree.heads[edge]
        while merges.parent[small] != small:
            small = merges.parent[small]
        while merges.parent[large] != large:
            large = merges.parent[large]
        if merges.count[small] > merges.count[large]:
            small, large = large, small
        merges.parent[small], merges.length[small] = large, penalised(tree, edge)
        merges.count[large] += merges.count[small]


@step
def _alpha(tree: OneTree, merges: _Merges, edge: int) -> float:
    """An edge's length, less that of the longest edge which it could replace."""
    first, second, replaced = tree.tails[edge], tree.heads[edge], -math.inf
    if first == 0:
        return max(0.0, penalised(tree, edge) - penalised(tree, tree.chosen[1]))
    while first != second:
        if merges.count[first] > merges.count[second]:
            first, second = second, first
        first, replaced = merges.parent[first], max(replaced, merges.length[first])
    return penalised(tree, edge) - replaced


@kernel
def _select(
    candidates: Candidates,
    tree: OneTree,
    merges: _Merges,
    weights: Weights,
    alphas: FloatTable,
    first: int,
    stop: int,
) -> None:
    """Offer the edges from `first` to `stop` to both ends' rows, which are in order of α."""
    nodes, prices, count = candidates.nodes, candidates.prices, candidates.count
    for edge in range(first, stop):
        if abs(tree.lengths[edge]) >= float(weights.big):
            continue
        node, other, alpha = tree.tails[edge], tree.heads[edge], _alpha(tree, merges, edge)
        price = PRECISION * weight(weights, node, other)
        price += candidates.penalty[node] + candidates.penalty[other]
        for _ in range(2):
            # The spare column takes whatever falls off the end.
            at = count
            while at > 0 and (alpha, price) < (alphas[node, at - 1], prices[node, at - 1]):
                nodes[node, at], prices[node, at] = nodes[node, at - 1], prices[node, at - 1]
                alphas[node, at] = alphas[node, at - 1]
                at -= 1
            nodes[node, at], prices[node, at], alphas[node, at] = other, price, alpha
            node, other = other, node


@kernel
def _sort_by_price(candidates: Candidates) -> None:
    """Put each row in order of price, and make its spare column `OUT_OF_REACH`."""
    nodes, prices = candidates.nodes, candidates.prices
    count = candidates.count
    for node in range(len(nodes)):
        prices[node, count] = OUT_OF_REACH
        for rank in range(1, count):
            at = rank
            while at > 0 and prices[node, at] < prices[node, at - 1]:
                nodes[node, at], nodes[node, at - 1] = nodes[node, at - 1], nodes[node, at]
                prices[node, at], prices[node, at - 1] = prices[node, at - 1], prices[node, at]
                at -= 1
