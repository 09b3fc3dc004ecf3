"""The Held-Karp bound, certified over all edges, and the links that it leaves in play."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import Run
from tourkit_graph import Graph, PointCosts
from tourkit_graph.kernels import doubling, one_tree
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weighing import weigh
from tourkit_tsp.kernels import full_tree

_NEIGHBORS = 8
_ROUNDS = 4
_CLOSE = 1e-4
"""The sparse graph will do once all edges lower its bound by no more than this share."""


class HeldKarp:
    """Works on weights, which are rounded costs. Asymmetric ones are doubled."""

    def __init__(self, graph: Graph, run: Run) -> None:
        self._graph, self._run, self._doubled = graph, run, not graph.costs.symmetric
        self._weights = doubling.doubled_weights(graph.weights) if self._doubled else graph.weights
        self._tree: full_tree.FullTree | None = None
        self._value = -math.inf
        """No tour's cost, times the weights' scale, is less."""

    def ascend(self, iterations: int) -> None:
        """Climb on a sparse graph, check on all edges, and add those that it lacked; repeatedly."""
        run, weights = self._run, self._weights
        if self._graph.size < 3 or (near := self._near()) is None:
            return
        tour = np.arange(self._graph.size) if run.best is None else run.best.tour
        tour = doubling.doubled_tour(tour) if self._doubled else tour
        legs = weigh(weights, tour, np.roll(tour, -1))
        legs = legs[np.abs(legs) < weights.big]
        mean_edge = float(legs.mean() - legs.min()) if len(legs) else 0.0
        penalty = np.zeros(weights.size)
        for _ in range(_ROUNDS):
            sparse = one_tree.sparse_one_tree(weights, near, tour)
            sparse.penalty[:] = penalty
            # Most of the time is kept for the check, without which there is no bound.
            climb = run.nested(time_limit=min(run.time_left / 3, 1e9))
            hoped = one_tree.ascend(sparse, mean_edge, iterations, climb) + weights.offset
            tree = full_tree.new_tree(weights, penalty := sparse.penalty)
            if not run.sweep(weights.size, partial(full_tree.grow, tree)):
                return
            if hoped - self._certify(tree) <= _CLOSE * abs(hoped) or run.should_stop:
                return
            nodes = np.column_stack([near.nodes, tree.parent])
            nodes[1, -1] = 0
            near = Neighbors(count=near.count + 1, nodes=nodes, weights=near.weights)

    def links_below(self, cost: float, most: int) -> tuple[NDArray[Any], NDArray[Any], int] | None:
        """Up to `most` of the links that a cheaper tour may use, and how many there are in all."""
        if self._tree is None:
            return None
        gap = (cost - self._graph.costs.integral) * self._weights.scale - self._value
        edges = full_tree.Edges(tails=np.empty(most, np.int32), heads=np.empty(most, np.int32))
        search = partial(full_tree.within, self._tree, gap, edges, np.empty(self._weights.size))
        if not self._run.sweep(self._weights.size, search):
            return None
        tails, heads = edges.tails[: edges.count], edges.heads[: edges.count]
        if self._doubled:
            exits, entrances = np.where(tails & 1, tails, heads), np.where(tails & 1, heads, tails)
            arcs = exits >> 1 != entrances >> 1
            tails, heads = exits[arcs] >> 1, entrances[arcs] >> 1
        return tails, heads, edges.count

    def _near(self) -> Neighbors | None:
        graph, run = self._graph, self._run
        if (outgoing := graph.neighbors(_NEIGHBORS, run, quadrants=True)) is None:
            return None
        self._offer_nearest(outgoing)
        if not self._doubled:
            return outgoing
        if (incoming := graph.neighbors(_NEIGHBORS, run, incoming=True)) is None:
            return None
        return doubling.doubled_neighbors(outgoing, incoming)

    def _offer_nearest(self, near: Neighbors) -> None:
        """A first bound, in case there is no time for a better: every node has to be left."""
        costs = self._graph.costs
        exact = not isinstance(costs, PointCosts) or costs.follows_embedding
        if exact and len(self._graph.fixed) == 0:
            self._offer(float(near.weights[:, 0].sum()) - self._error(near.weights[:, 0]))

    def _certify(self, tree: full_tree.FullTree) -> float:
        terms = np.concatenate([tree.length, -2 * tree.penalty, [self._weights.offset]])
        value = math.fsum(terms.tolist()) - self._error(terms)
        if value > self._value:
            self._tree, self._value = tree, value
            self._offer(value)
        return value

    def _error(self, terms: NDArray[Any]) -> float:
        """The most that rounding, of costs to weights and of sums to floats, can have added."""
        exact = self._graph.costs.integral and self._weights.scale == 1
        return 1e-14 * float(np.abs(terms).sum()) + (0 if exact else 2 * self._graph.size)

    def _offer(self, value: float) -> None:
        bound = value / self._weights.scale
        self._run.offer_bound(math.ceil(bound) if self._graph.costs.integral else bound)
