"""The tour as a ring of sets, each with the node that it is visited at.

Every change goes through `link` and `_visit`, which count its cost and note how to undo it. Taking
a set out never splits a cluster, and whoever puts one in has to ask `fits` first.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Bytes, Ints, Longs, LongTable, Struct, kernel, step
from tourkit_clustered.layout import Layout
from tourkit_graph.kernels.weights import weight

OUT = -1
_NODE, _AFTER, _BEFORE, _LEG = range(4)


class Ring(Struct):
    layout: Layout
    node: Ints
    """For each set its node, or `OUT`."""
    after: Ints
    before: Ints
    leg: Longs
    """The weight of the arc to the next set."""
    size: int = 0
    head: int = 0
    """Some set that is in the ring."""
    length: int = 0
    stops: Ints
    """How many nodes of each cluster are visited."""
    visited: int = 0
    """How many clusters are."""

    kept_length: int = 0
    changes: int = 0
    changed: Ints
    is_changed: Bytes
    saved: LongTable


def new_ring(layout: Layout, tour: NDArray[Any]) -> Ring:
    """A ring through some nodes, no two of which share a set."""
    sets = layout.sets
    ring = Ring(
        layout=layout,
        node=np.full(sets, OUT, np.int32),
        after=np.zeros(sets, np.int32),
        before=np.zeros(sets, np.int32),
        leg=np.zeros(sets, np.int64),
        stops=np.zeros(layout.clusters, np.int32),
        changed=np.empty(sets, np.int32),
        is_changed=np.zeros(sets, np.int8),
        saved=np.empty((sets, 4), np.int64),
    )
    refill(ring, np.array(tour, np.int32))
    keep(ring)
    return ring


def nodes_of(ring: Ring) -> Ints:
    """The visited nodes, in order."""
    tour = np.empty(ring.size, np.int32)
    _list_nodes(ring, tour)
    return tour


@step
def cost(ring: Ring) -> float:
    """The length and the penalties, on the scale of the weights."""
    layout = ring.layout
    return (
        ring.length + layout.weights.offset + layout.penalty * (ring.visited - layout.free_clusters)
    )


@step
def cluster_at(ring: Ring, each: int) -> int:
    """The cluster in which a set is visited. The set must be in the ring."""
    return ring.layout.cluster_of[ring.node[each]]


@step
def is_border(ring: Ring, tail: int, head: int) -> int:
    """1 if two sets are visited in different clusters, and else 0."""
    return 1 if cluster_at(ring, tail) != cluster_at(ring, head) else 0


@step
def arc(ring: Ring, tail: int, head: int) -> int:
    """The weight from one set to another, at the nodes that are visited."""
    return weight(ring.layout.weights, ring.node[tail], ring.node[head])


@step
def fits(ring: Ring, cluster: int, left: int, right: int) -> bool:
    """Whether a node of a cluster may stand between nodes of the clusters `left` and `right`."""
    if ring.stops[cluster] > 0:
        return cluster == left or cluster == right
    return left != right or ring.visited == 1


@step
def link(ring: Ring, tail: int, head: int) -> None:
    """Let one set follow another."""
    _save(ring, tail)
    _save(ring, head)
    leg = 0 if tail == head else arc(ring, tail, head)
    ring.length += leg - ring.leg[tail]
    ring.after[tail], ring.before[head], ring.leg[tail] = head, tail, leg


@step
def remove(ring: Ring, each: int) -> None:
    """Take a set out, and link its neighbours."""
    left, right = ring.before[each], ring.after[each]
    link(ring, each, each)
    link(ring, left, right)
    _visit(ring, each, OUT)
    ring.size, ring.head = ring.size - 1, left


@step
def insert(ring: Ring, node: int, left: int) -> None:
    """Put a node after a set, which is ignored if the ring is empty."""
    each = ring.layout.set_of[node]
    left, right = (left, ring.after[left]) if ring.size > 0 else (each, each)
    _visit(ring, each, node)
    link(ring, left, each)
    link(ring, each, right)
    ring.size, ring.head = ring.size + 1, each


@step
def exchange(ring: Ring, node: int) -> None:
    """Visit a node in place of the one that its set is visited at."""
    each = ring.layout.set_of[node]
    _visit(ring, each, node)
    link(ring, ring.before[each], each)
    link(ring, each, ring.after[each])


@step
def rewrite(ring: Ring, left: int, nodes: Ints, count: int) -> None:
    """Replace the path after a set by another through the same sets."""
    for _ in range(count):
        remove(ring, ring.after[left])
    for at in range(count):
        insert(ring, nodes[at], left)
        left = ring.after[left]


@step
def reverse(ring: Ring, first: int, last: int) -> None:
    """Turn a path round. It must leave out at least one set."""
    left, right = ring.before[first], ring.after[last]
    each, following = first, right
    while each != right:
        onward = ring.after[each]
        link(ring, each, following)
        each, following = onward, each
    link(ring, left, last)


@kernel
def refill(ring: Ring, tour: Ints) -> None:
    """Make the ring that of a tour, as a change that can be undone."""
    while ring.size > 0:
        remove(ring, ring.head)
    for at in range(len(tour)):
        insert(ring, tour[at], ring.head)


@kernel
def _list_nodes(ring: Ring, tour: Ints) -> None:
    """Fill `tour`, which has the ring's size, with the nodes from the head on."""
    each = ring.head
    for at in range(len(tour)):
        tour[at], each = ring.node[each], ring.after[each]


@kernel
def keep(ring: Ring) -> None:
    """Empty the undo log, so that `undo` comes back to the ring as it is now."""
    for at in range(ring.changes):
        ring.is_changed[ring.changed[at]] = False
    ring.changes, ring.kept_length = 0, ring.length


@kernel
def undo(ring: Ring) -> None:
    """Go back to the last `keep`, at which the ring has to have been whole."""
    for at in range(ring.changes):
        each, saved = ring.changed[at], ring.saved
        if ring.node[each] != saved[each, _NODE]:
            _visit(ring, each, saved[each, _NODE])
        ring.after[each], ring.before[each] = saved[each, _AFTER], saved[each, _BEFORE]
        ring.leg[each] = saved[each, _LEG]
    ring.size, ring.length = ring.layout.sets, ring.kept_length
    keep(ring)


@step
def _visit(ring: Ring, each: int, node: int) -> None:
    """Set the node of a set, or `OUT`, and recount the clusters. The caller mends the legs."""
    _save(ring, each)
    if ring.node[each] != OUT:
        ring.stops[cluster_at(ring, each)] -= 1
        ring.visited -= ring.stops[cluster_at(ring, each)] == 0
    ring.node[each] = node
    if node != OUT:
        ring.visited += ring.stops[cluster_at(ring, each)] == 0
        ring.stops[cluster_at(ring, each)] += 1


@step
def _save(ring: Ring, each: int) -> None:
    """Write a set to the undo log, before its first change since `keep`."""
    if not ring.is_changed[each]:
        ring.is_changed[each], ring.changed[ring.changes] = True, each
        ring.changes += 1
        ring.saved[each, _NODE], ring.saved[each, _LEG] = ring.node[each], ring.leg[each]
        ring.saved[each, _AFTER], ring.saved[each, _BEFORE] = ring.after[each], ring.before[each]
