"""Cheapest insertion, with each outside node's best place kept up to date lazily."""

import numpy as np

from tourkit.jit import Ints, Longs, Random, Struct, kernel, random_below, step
from tourkit.plugin import Run
from tourkit_graph import Graph
from tourkit_graph.kernels.weighing import weigh
from tourkit_graph.kernels.weights import Weights, weight


class _PartialTour(Struct):
    weights: Weights
    successor: Ints
    outside: Ints
    """Its first `waiting` items are not in the tour yet."""
    waiting: int
    place: Ints
    """For a waiting node: the node to put it after, or -1 if that edge is gone."""
    detour: Longs
    """What it adds there. With the edge gone, no more than it adds anywhere else."""
    alpha: float
    random: Random


def grow(graph: Graph, run: Run, alpha: float) -> Ints | None:
    """The order of the tour, or None if the run stopped first."""
    size, weights = graph.size, graph.weights
    nodes = np.arange(size, dtype=np.int32)
    if size <= 2:
        return nodes
    reach = weigh(weights, np.zeros(size - 1), nodes[1:])
    farthest = 1 + int(np.where(reach < weights.big, reach, -weights.big).argmax())
    successor = np.zeros(size, np.int32)
    successor[0] = farthest
    partial = _PartialTour(
        weights=weights,
        successor=successor,
        outside=np.delete(nodes, [0, farthest]),
        waiting=size - 2,
        place=np.empty(size, np.int32),
        detour=np.empty(size, np.int64),
        alpha=alpha,
        random=Random(state=run.new_seed()),
    )
    if not run.sweep(size - 2, lambda first, stop: _insert(partial, first, stop, nodes)):
        return None
    return nodes


@step
def _consider(partial: _PartialTour, node: int, tail: int) -> None:
    """Note the edge after `tail` as a waiting node's place, if it adds less there."""
    weights, head = partial.weights, partial.successor[tail]
    detour = weight(weights, tail, node) + weight(weights, node, head) - weight(weights, tail, head)
    if detour < partial.detour[node]:
        partial.place[node], partial.detour[node] = tail, detour


@step
def _find_place(partial: _PartialTour, node: int) -> None:
    """Weigh a waiting node against every edge of the partial tour."""
    partial.detour[node], tail = 2**62, 0
    for _ in range(len(partial.successor) - partial.waiting):
        _consider(partial, node, tail)
        tail = partial.successor[tail]


@step
def _choose(partial: _PartialTour) -> int:
    """The index of a waiting node whose detour is known, and within `alpha` of the least."""
    outside, detour = partial.outside, partial.detour
    while True:
        chosen, most = 0, detour[outside[0]]
        for index in range(partial.waiting):
            most = max(most, detour[outside[index]])
            if detour[outside[index]] < detour[outside[chosen]]:
                chosen = index
        least, eligible = detour[outside[chosen]], 0
        for index in range(partial.waiting if partial.alpha > 0 else 0):
            if detour[outside[index]] - least <= partial.alpha * (most - least):
                eligible += 1
                chosen = index if random_below(partial.random, eligible) == 0 else chosen
        if partial.place[outside[chosen]] >= 0:
            return chosen
        _find_place(partial, outside[chosen])


@kernel
def _insert(partial: _PartialTour, first: int, stop: int, order: Ints) -> None:
    """Make the insertions from `first` to `stop`. After the last of all, fill in `order`."""
    outside, successor = partial.outside, partial.successor
    for index in range(partial.waiting if first == 0 else 0):
        _find_place(partial, outside[index])
    for _ in range(first, stop):
        chosen = _choose(partial)
        node, tail = outside[chosen], partial.place[outside[chosen]]
        partial.waiting -= 1
        outside[chosen] = outside[partial.waiting]
        successor[tail], successor[node] = node, successor[tail]
        for index in range(partial.waiting):
            other = outside[index]
            if partial.place[other] == tail:
                partial.place[other] = -1
            _consider(partial, other, tail)
            _consider(partial, other, node)
    for along in range(1, len(order) if partial.waiting == 0 else 0):
        order[along] = successor[order[along - 1]]
