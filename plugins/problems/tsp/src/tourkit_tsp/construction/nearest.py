"""The nearest-neighbour walk: by a k-d tree that forgets visited points, or by scanning."""

import math

import numpy as np

from tourkit.jit import Ints, Random, Struct, kernel, random_below, step
from tourkit.plugin import Run
from tourkit_graph import Graph, PointCosts
from tourkit_graph.kernels import kdtree
from tourkit_graph.kernels.kdtree import ANYWHERE, KdTree, Query, admit, remove, search
from tourkit_graph.kernels.weights import Weights, weight

_CHOICES = 8


class _Walk(Struct):
    weights: Weights
    order: Ints
    query: Query
    choices: int
    alpha: float
    random: Random
    slot: int = 0


def walk(graph: Graph, run: Run, alpha: float) -> Ints | None:
    """The order of the walk from node 0, or None if the run stopped first."""
    choices = _CHOICES if alpha else 1
    state = _Walk(
        weights=graph.weights,
        order=np.arange(graph.size, dtype=np.int32),
        query=kdtree.new_query(choices),
        choices=choices,
        alpha=alpha,
        random=Random(state=run.new_seed()),
    )
    costs = graph.costs
    by_place = isinstance(costs.plain, PointCosts) and costs.plain.follows_embedding
    if costs.embedding is None or costs.groups is not None or not by_place:
        done = run.sweep(graph.size - 1, lambda first, stop: _by_scan(state, first, stop))
    elif (tree := kdtree.build(costs.embedding, run)) is None:
        return None
    else:
        state.slot = int(tree.node_at.argmin())
        done = run.sweep(graph.size - 1, lambda first, stop: _by_tree(state, tree, first, stop))
    return state.order if done else None


@step
def _choose(state: _Walk) -> int:
    """One of those found that is within `alpha` of the way from the nearest to the farthest."""
    distances, found = state.query.distances, state.query.found
    limit = distances[0] + state.alpha * (distances[found - 1] - distances[0])
    eligible = 1
    while state.alpha > 0 and eligible < found and distances[eligible] <= limit:
        eligible += 1
    chosen: int = state.query.slots[random_below(state.random, eligible)]
    return chosen


@kernel
def _by_tree(state: _Walk, tree: KdTree, first: int, stop: int) -> None:
    """Take the steps from `first` to `stop`. The tree holds the nodes that are not yet left."""
    for along in range(first, stop):
        remove(tree, state.slot)
        search(tree, state.query, state.slot, state.choices, ANYWHERE)
        for rank in range(state.query.found):
            state.query.distances[rank] = math.sqrt(state.query.distances[rank])
        state.slot = _choose(state)
        state.order[along + 1] = tree.node_at[state.slot]


@kernel
def _by_scan(state: _Walk, first: int, stop: int) -> None:
    """Take the steps from `first` to `stop`. The rest of `order` holds the unvisited nodes."""
    order = state.order
    for along in range(first, stop):
        state.query.found, horizon = 0, math.inf
        for later in range(along + 1, len(order)):
            distance = float(weight(state.weights, order[along], order[later]))
            if distance < horizon:
                horizon = admit(state.query, later, distance, state.choices)
        chosen = _choose(state)
        order[along + 1], order[chosen] = order[chosen], order[along + 1]
