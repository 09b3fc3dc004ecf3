"""The best order and nodes for the few sets on both sides of a border between clusters.

One shortest path, over subsets of the window, stands for a path through each of its permutations.
A path counts first the borders that it crosses, so the shortest keeps the clusters in a row.
"""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints, IntTable, LongTable, Struct, kernel, step
from tourkit_clustered.search.ring import Ring, cluster_at, is_border, rewrite
from tourkit_graph.kernels.weights import weight

_UNREACHED = 2**30


class Window(Struct):
    ring: Ring
    width: int
    count: int = 0
    nodes: Ints
    """The `count` nodes that compete, each with the `bit` of its set."""
    bit: Ints
    borders: IntTable
    """By subset and last node: the borders of the best path, which came `via` another node."""
    distance: LongTable
    via: IntTable
    path: Ints


def new_window(ring: Ring, gamma: int) -> Window:
    width = min(2 * gamma, ring.size - 1)
    most = int(np.sort(np.diff(ring.layout.first))[::-1][:width].sum())
    shape = 2**width, most
    return Window(
        ring=ring,
        width=width,
        nodes=np.empty(most, np.int32),
        bit=np.empty(most, np.int32),
        borders=np.empty(shape, np.int32),
        distance=np.empty(shape, np.int64),
        via=np.empty(shape, np.int32),
        path=np.empty(width, np.int32),
    )


@kernel
def mend_borders(window: Window, first: int, stop: int) -> None:
    """Search the window around the arc after each set, if that leaves its cluster."""
    ring = window.ring
    for each in range(first, stop):
        if is_border(ring, each, ring.after[each]):
            left = each
            for _ in range(window.width // 2):
                left = ring.before[left]
            _mend(window, left)


@step
def _mend(window: Window, left: int) -> None:
    """Rewrite the window after `left` by its shortest path, if that gains and adds no border."""
    ring, layout = window.ring, window.ring.layout
    each, present, crossed, window.count = left, 0, 0, 0
    for slot in range(window.width + 1):
        present += ring.leg[each]
        crossed += is_border(ring, each, ring.after[each])
        each = ring.after[each]
        for at in range(layout.first[each], layout.first[each + 1] * (slot < window.width)):
            if layout.cluster_of[layout.members[at]] == cluster_at(ring, each):
                window.nodes[window.count], window.bit[window.count] = layout.members[at], 1 << slot
                window.count += 1
    _find_paths(window, ring.node[left], crossed)
    subset, sink, last = (1 << window.width) - 1, ring.node[each], -1
    for entry in range(window.count):
        node = window.nodes[entry]
        if window.borders[subset, entry] + _crossing(ring, node, sink) <= crossed:
            distance = window.distance[subset, entry] + weight(layout.weights, node, sink)
            if distance < present:
                present, last = distance, entry
    if last >= 0:
        for slot in range(window.width - 1, -1, -1):
            window.path[slot] = window.nodes[last]
            subset, last = subset ^ window.bit[last], window.via[subset, last]
        rewrite(ring, left, window.path, window.width)


@step
def _find_paths(window: Window, source: int, most_borders: int) -> None:
    """Held and Karp's recursion from a node, over paths that cross at most so many borders."""
    ring, nodes, borders, distance = window.ring, window.nodes, window.borders, window.distance
    for subset in range(1, 1 << window.width):
        for entry in range(window.count):
            node, rest, best = nodes[entry], subset ^ window.bit[entry], (_UNREACHED, 0)
            if rest == 0:
                best = _crossing(ring, source, node), weight(ring.layout.weights, source, node)
            for earlier in range(window.count if 0 < rest < subset else 0):
                if borders[rest, earlier] <= most_borders:
                    crossed = borders[rest, earlier] + _crossing(ring, nodes[earlier], node)
                    arc = weight(ring.layout.weights, nodes[earlier], node)
                    if (crossed, distance[rest, earlier] + arc) < best:
                        best = crossed, distance[rest, earlier] + arc
                        window.via[subset, entry] = earlier
            borders[subset, entry], distance[subset, entry] = best


@step
def _crossing(ring: Ring, tail: int, head: int) -> int:
    """1 if an arc between two nodes leaves its cluster, and else 0."""
    return 1 if ring.layout.cluster_of[tail] != ring.layout.cluster_of[head] else 0
