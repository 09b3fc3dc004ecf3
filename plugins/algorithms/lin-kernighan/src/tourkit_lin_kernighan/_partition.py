"""Partition crossover (Whitley, Hains and Howe 2009): the better half of each of two tours.

The edges in which two tours differ fall into components. If both tours enter and leave a component
at the same pairs of nodes, either tour's way through it will do, whatever is chosen elsewhere.
"""

import numpy as np

from tourkit.jit import Bytes, Ints, IntTable, Longs, Struct, kernel, step
from tourkit_graph.kernels.weights import Weights, weight


class _Pair(Struct):
    weights: Weights
    orders: IntTable
    links: IntTable
    """For a node: its predecessor and successor in the first tour, and then in the second."""
    leader: Ints
    """A forest with a root for each component; -1 where the tours agree."""
    saving: Longs
    """At a root: how much lighter the second tour is there."""
    exits: IntTable
    """For a node at which the tours enter a component: where each of them leaves it."""
    is_tangled: Bytes


def merged(weights: Weights, first: Ints, second: Ints) -> Ints:
    """A tour that is no longer than either of two."""
    size = len(first)
    pair = _Pair(
        weights=weights,
        orders=np.stack([first, second]),
        links=np.empty((size, 4), np.int32),
        leader=np.full(size, -1, np.int32),
        saving=np.zeros(size, np.int64),
        exits=np.full((size, 2), -1, np.int32),
        is_tangled=np.zeros(size, np.int8),
    )
    for side, order in enumerate(pair.orders):
        pair.links[order, 2 * side] = np.roll(order, 1)
        pair.links[order, 2 * side + 1] = np.roll(order, -1)
    child = np.empty(size, np.int32)
    _cross(pair, child)
    return child


@step
def _root(pair: _Pair, node: int) -> int:
    """The root of a node's component. A node that is in none becomes its own."""
    leader = pair.leader
    if leader[node] < 0:
        leader[node] = node
    while leader[node] != node:
        leader[node] = leader[leader[node]]
        node = leader[node]
    return node


@step
def _find_components(pair: _Pair, side: int) -> None:
    """Join the ends of each edge that only this side's tour has, and count its weight."""
    links, rival = pair.links, 2 - 2 * side
    for node in range(len(links)):
        other = links[node, 2 * side + 1]
        if other != links[node, rival] and other != links[node, rival + 1]:
            absorbed, root = _root(pair, node), _root(pair, other)
            if absorbed != root:
                pair.leader[absorbed] = root
                pair.saving[root] += pair.saving[absorbed]
            pair.saving[root] += (1 - 2 * side) * weight(pair.weights, node, other)


@step
def _find_exits(pair: _Pair, side: int) -> None:
    """Pair the nodes at which this side's tour enters and leaves each component."""
    # Twice round, so that the passage in which the array starts is seen whole.
    size, entrance, latest = len(pair.links), -1, -1
    for along in range(2 * size):
        node = pair.orders[side, along - size if along >= size else along]
        if pair.leader[node] >= 0:
            if latest >= 0 and _root(pair, node) != _root(pair, latest):
                if entrance >= 0:
                    pair.exits[entrance, side], pair.exits[latest, side] = latest, entrance
                entrance = node
            latest = node


@kernel
def _cross(pair: _Pair, child: Ints) -> None:
    """Write the tour that takes the lighter way through each component. `links` is filled."""
    for side in range(2):
        _find_components(pair, side)
    for side in range(2):
        _find_exits(pair, side)
    # The components that fail the test can still change sides all together.
    tangled_saving = 0
    for node in range(len(child)):
        if pair.exits[node, 0] != pair.exits[node, 1] and not pair.is_tangled[_root(pair, node)]:
            pair.is_tangled[_root(pair, node)] = 1
            tangled_saving += pair.saving[_root(pair, node)]
    previous, node = -1, 0
    for along in range(len(child)):
        child[along], root = node, _root(pair, node)
        column = 2 * ((tangled_saving if pair.is_tangled[root] else pair.saving[root]) > 0)
        previous, node = node, pair.links[node, column + (pair.links[node, column] == previous)]
