"""The network as kernels see it.

A path is a cycle here: unless the end is the start, a free arc joins the two, and no other leaves
the end or enters the start. Weights are floats on a grid, so that their sums are exact.
"""

import math

import numpy as np

from tourkit.jit import Floats, Ints, Longs, Struct, kernel, step
from tourkit_graph.kernels.weights import Weights, weight

_NEAR = 12


class Lists(Struct):
    """Node `v` has the entries from `first[v]` to `first[v + 1]`, lightest first."""

    first: Ints
    nodes: Ints
    weights: Floats


class Roads(Struct):
    size: int
    start: int
    end: int
    onward: Lists
    """The arcs that a search tries out of each node."""
    backward: Floats
    """For each of those, the weight of its reverse."""
    launches: Lists
    customers: Lists

    keys: Longs
    """A hash table of the arcs, each as `tail * size + head`, with -1 for an empty slot."""
    values: Floats
    metric: Weights
    """Unless its size is 0, it weighs the arcs that the table lacks."""
    grid: float


@step
def arc_weight(roads: Roads, tail: int, head: int) -> float:
    """The truck's weight for any arc, or `inf`."""
    if roads.metric.size == 0:
        return roads.values[_slot(roads, tail * roads.size + head)]
    if roads.start != roads.end and (tail == roads.end or head == roads.start):
        return 0.0 if tail == roads.end and head == roads.start else math.inf
    return np.rint(weight(roads.metric, tail, head) / roads.metric.scale / roads.grid) * roads.grid


@step
def near_stop(roads: Roads, node: int) -> int:
    """Where the few lightest of a node's `onward` arcs end."""
    return min(roads.onward.first[node + 1], roads.onward.first[node] + _NEAR)


@step
def is_terminal(roads: Roads, node: int) -> bool:
    """Whether a node is the start or the end, and so never leaves the route."""
    return node == roads.start or node == roads.end


@step
def scatter(key: int, mask: int) -> int:
    """A hash of a key, under a mask of low bits."""
    mixed = np.uint64(key) * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(32)
    return np.int64(mixed) & mask  # type: ignore[return-value]


@step
def _slot(roads: Roads, key: int) -> int:
    """Where the table has a key, or else would put it."""
    mask = len(roads.keys) - 1
    slot = scatter(key, mask)
    while roads.keys[slot] != key and roads.keys[slot] >= 0:
        slot = (slot + 1) & mask
    return slot


@kernel
def index_arcs(roads: Roads) -> None:
    """Put the `onward` arcs into the table, and weigh their reverses."""
    onward = roads.onward
    for tail in range(roads.size * (roads.metric.size == 0)):
        for arc in range(onward.first[tail], onward.first[tail + 1]):
            key = tail * roads.size + onward.nodes[arc]
            slot = _slot(roads, key)
            roads.keys[slot], roads.values[slot] = key, onward.weights[arc]
    for tail in range(roads.size):
        for arc in range(onward.first[tail], onward.first[tail + 1]):
            roads.backward[arc] = arc_weight(roads, onward.nodes[arc], tail)
