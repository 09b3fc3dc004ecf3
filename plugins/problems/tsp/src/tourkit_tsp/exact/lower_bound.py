"""The Held-Karp bound, certified over all edges, and the links that it leaves in play."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.linear import PROOF_TOLERANCE
from tourkit.plugin import Run
from tourkit_graph import Graph, PointCosts
from tourkit_graph.kernels import one_tree
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.undirected import Undirected, undirected
from tourkit_graph.kernels.weighing import plain_legs
from tourkit_tsp.exact import full_tree

_ROUNDS = 4
_CLOSE = 1e-4
"""The sparse graph will do once all edges lower its bound by no more than this share."""


def ascend(graph: Graph, iterations: int, run: Run) -> Certificate | None:
    """Climb on a sparse graph, check on all edges, and add those that it lacked; repeatedly."""
    if graph.size < 3 or (view := undirected(graph, run)) is None:
        return None
    certificate, weights, near = Certificate(graph, view, run), view.weights, view.near
    tour = view.from_graph(np.arange(graph.size) if run.best is None else run.best.tour)
    legs = plain_legs(weights, tour)
    mean_edge = float(legs.mean() - legs.min()) if len(legs) else 0.0
    penalty = np.zeros(view.size)
    for _ in range(_ROUNDS if iterations else 1):
        sparse = one_tree.sparse_one_tree(weights, near, tour, view.has_hub)
        sparse.penalty[:] = penalty
        # Most of the time is kept for the check, without which there is no bound.
        climb = run.nested(time_limit=min(run.time_left / 3, 1e9))
        hoped = one_tree.ascend(sparse, mean_edge, iterations, climb) + weights.offset
        tree = full_tree.new_tree(weights, penalty := sparse.penalty)
        if not run.sweep(view.size, partial(full_tree.grow, tree)):
            return None
        if hoped - certificate.take(tree) <= _CLOSE * abs(hoped):
            break
        near = _with_parents(near, tree.parent)
    return certificate


def _with_parents(near: Neighbors, parent: NDArray[Any]) -> Neighbors:
    """The lists with one more place. A node that gains nothing repeats its nearest."""
    added = np.where(parent == np.arange(len(parent)), near.nodes[:, 0], parent)
    nodes = np.column_stack([near.nodes, added])
    return Neighbors(count=near.count + 1, nodes=nodes, weights=near.weights)


class Certificate:
    """The best 1-tree over all edges so far. It counts in weights, which are rounded costs."""

    def __init__(self, graph: Graph, view: Undirected, run: Run) -> None:
        self._graph, self._view, self._run = graph, view, run
        self._tree: full_tree.FullTree | None = None
        self._value = -math.inf
        costs = graph.costs
        # A first bound, in case there is no time for a better one: every node has to be left.
        lists_are_exact = not isinstance(costs, PointCosts) or costs.follows_embedding
        if len(graph.fixed) == 0 and costs.plain is costs and lists_are_exact:
            self._offer(view.near.weights[:, 0] / (2 if view.is_doubled else 1))

    def take(self, tree: full_tree.FullTree) -> float:
        """Offer the bound of a finished tree, and return it in weights."""
        value = self._offer(np.concatenate([tree.length, -2 * tree.penalty, [tree.weights.offset]]))
        if value > self._value:
            self._tree, self._value = tree, value
        return value

    def links_below(self, cost: float, most: int) -> tuple[NDArray[Any], NDArray[Any], int] | None:
        """Up to `most` of the links that a cheaper tour may use, and how many there are in all."""
        assert self._tree is not None
        view = self._view
        gap = (cost - self._graph.costs.integral) * view.weights.scale - self._value
        edges = full_tree.Edges(tails=np.empty(most, np.int32), heads=np.empty(most, np.int32))
        search = partial(full_tree.within, self._tree, gap, edges, np.empty(view.size))
        if not self._run.sweep(view.size, search):
            return None
        tails, heads = edges.tails[: edges.count], edges.heads[: edges.count]
        if view.is_doubled:
            exits, entrances = np.where(tails & 1, tails, heads), np.where(tails & 1, heads, tails)
            arcs = exits >> 1 != entrances >> 1
            tails, heads = exits[arcs] >> 1, entrances[arcs] >> 1
        elif view.original is not None:
            tails, heads = view.original[tails], view.original[heads]
        return tails, heads, edges.count

    def _offer(self, terms: NDArray[Any]) -> float:
        """Offer a sum, less what rounding, of costs to weights and of floats, can have added."""
        integral, scale = self._graph.costs.integral, self._view.weights.scale
        error = 0 if integral and scale == 1 else 2 * self._graph.size
        value = math.fsum(terms.tolist()) - error - 1e-14 * float(np.abs(terms).sum())
        bound, best = math.ceil(value / scale) if integral else value / scale, self._run.best
        if not integral and best and 0 < best.cost - bound <= PROOF_TOLERANCE * abs(best.cost):
            bound = best.cost
        self._run.offer_bound(bound)
        return value
