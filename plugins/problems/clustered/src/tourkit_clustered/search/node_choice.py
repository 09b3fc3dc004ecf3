"""The best node of each set, for a fixed order of sets: a shortest path through their layers.

A set keeps its cluster, so the clusters stay in a row and the penalties stay as they are.
"""

from __future__ import annotations

import numpy as np

from tourkit.jit import Bytes, Ints, Longs, Random, Struct, kernel, random_below, step
from tourkit_clustered.search.ring import Ring, cluster_at, exchange
from tourkit_graph.kernels.weights import weight

WIDTH = 24
"""The most nodes of a set among which one step of a search chooses."""


class Chooser(Struct):
    ring: Ring
    random: Random
    width: int
    """The most nodes of a set, drawn at random, that compete with the visited one."""

    nodes: Ints
    """The layers, one after another. Each entry has its `distance`, and the entry it came `via`."""
    distance: Longs
    via: Ints

    marks: int = 0
    marked: Ints
    is_marked: Bytes


def new_chooser(ring: Ring, width: int, seed: int = 0) -> Chooser:
    entries, sets = ring.layout.weights.size + 2, ring.layout.sets
    return Chooser(
        ring=ring,
        random=Random(state=seed),
        width=width,
        nodes=np.empty(entries, np.int32),
        distance=np.empty(entries, np.int64),
        via=np.empty(entries, np.int32),
        marked=np.empty(sets, np.int32),
        is_marked=np.zeros(sets, np.int8),
    )


@step
def mark(chooser: Chooser, each: int) -> None:
    """Note that a set's node is to be chosen anew."""
    if not chooser.is_marked[each]:
        chooser.is_marked[each], chooser.marked[chooser.marks] = True, each
        chooser.marks += 1


@step
def unmark_all(chooser: Chooser) -> None:
    """Forget all marks, in time proportional to their number."""
    for at in range(chooser.marks):
        chooser.is_marked[chooser.marked[at]] = False
    chooser.marks = 0


@step
def choose_marked(chooser: Chooser) -> None:
    """Choose anew along each path of marked sets, and at the sets beside them."""
    ring = chooser.ring
    for at in range(chooser.marks):
        mark(chooser, ring.before[chooser.marked[at]])
        mark(chooser, ring.after[chooser.marked[at]])
    if chooser.marks == ring.size:
        chooser.is_marked[random_below(chooser.random, ring.size)] = False
    for at in range(chooser.marks):
        each = chooser.marked[at]
        left, count = ring.before[each], 0
        while chooser.is_marked[each] and not chooser.is_marked[left]:
            each, count = ring.after[each], count + 1
        if count > 0:
            _choose(chooser, left, count, ring.node[left], ring.node[each])
    for at in range(chooser.marks):
        chooser.is_marked[chooser.marked[at]] = True


@kernel
def choose_all(chooser: Chooser, anchor: int, member: int) -> None:
    """Choose round the whole ring, from and to one member of the set `anchor`."""
    ring, layout = chooser.ring, chooser.ring.layout
    node = layout.members[layout.first[anchor] + member]
    if layout.cluster_of[node] == cluster_at(ring, anchor):
        _choose(chooser, anchor, ring.size - 1, node, node)


@step
def _choose(chooser: Chooser, left: int, count: int, source: int, sink: int) -> None:
    """Take the shortest path from source to sink, through the sets after `left`, if it gains."""
    ring, layout = chooser.ring, chooser.ring.layout
    chooser.nodes[0], chooser.distance[0] = source, 0
    each, present, begin, end = left, ring.leg[left], 0, 1
    for _ in range(count):
        each = ring.after[each]
        present += ring.leg[each]
        first, members = layout.first[each], layout.first[each + 1] - layout.first[each]
        if members > chooser.width:
            first += random_below(chooser.random, members - chooser.width + 1)
        _reach(chooser, ring.node[each], begin, end, end)
        filled = end + 1
        for at in range(first, first + min(members, chooser.width)):
            node = layout.members[at]
            if node != ring.node[each] and layout.cluster_of[node] == cluster_at(ring, each):
                _reach(chooser, node, begin, end, filled)
                filled += 1
        begin, end = end, filled
    _reach(chooser, sink, begin, end, end)
    if chooser.distance[end] < present:
        for _ in range(count + 1):
            end = chooser.via[end]
            if ring.node[layout.set_of[chooser.nodes[end]]] != chooser.nodes[end]:
                exchange(ring, chooser.nodes[end])


@step
def _reach(chooser: Chooser, node: int, begin: int, end: int, entry: int) -> None:
    """Make an entry for a node, which is reached from the best of the layer before."""
    weights, least, via = chooser.ring.layout.weights, 2**62, 0
    for earlier in range(begin, end):
        distance = chooser.distance[earlier] + weight(weights, chooser.nodes[earlier], node)
        if distance < least:
            least, via = distance, earlier
    chooser.nodes[entry], chooser.distance[entry], chooser.via[entry] = node, least, via
