"""Local searches that keep to one cluster, and to the nodes that are visited."""

from __future__ import annotations

from tourkit.jit import Ints, kernel, step
from tourkit_clustered.search.ring import Ring, arc, cluster_at, reverse, rewrite
from tourkit_graph.kernels.weights import weight


@kernel
def two_opt(ring: Ring, first: int, stop: int) -> None:
    """For each set, reverse the best path that begins there and stays in its cluster."""
    for start in range(first, stop):
        left, last = ring.before[start], start
        best_gain, best_last, gain_inside = 0, start, 0
        for _ in range(ring.size - 2):
            earlier, last = last, ring.after[last]
            if cluster_at(ring, last) != cluster_at(ring, start):
                break
            if not ring.layout.weights.symmetric:
                gain_inside += ring.leg[earlier] - arc(ring, last, earlier)
            gain = ring.leg[left] + ring.leg[last] + gain_inside
            gain -= arc(ring, left, last) + arc(ring, start, ring.after[last])
            if gain > best_gain:
                best_gain, best_last = gain, last
        if best_gain > 0:
            reverse(ring, start, best_last)


@kernel
def rebuild_clusters(ring: Ring, path: Ints, first: int, stop: int) -> None:
    """Rebuild the cluster that begins at each set. A lone cluster is taken to follow set 0."""
    for start in range(first, stop):
        left, cluster = ring.before[start], cluster_at(ring, start)
        if cluster_at(ring, left) != cluster:
            _rebuild(ring, path, left, ring.stops[cluster])
        elif ring.visited == 1 and left == 0:
            _rebuild(ring, path, left, ring.size - 1)


@step
def _rebuild(ring: Ring, path: Ints, left: int, count: int) -> None:
    """Insert the nodes after `left` anew, each where it costs the least. Keep that if it gains."""
    weights, each, present = ring.layout.weights, left, ring.leg[left]
    for at in range(count):
        each = ring.after[each]
        path[at], present = ring.node[each], present + ring.leg[each]
    source, sink = ring.node[left], ring.node[ring.after[each]]
    rebuilt = weight(weights, source, sink)
    for placed in range(count):
        node, least, place, tail = path[placed], 2**62, 0, source
        for at in range(placed + 1):
            head = path[at] if at < placed else sink
            detour = weight(weights, tail, node) + weight(weights, node, head)
            detour -= weight(weights, tail, head)
            if detour < least:
                least, place = detour, at
            tail = head
        for at in range(placed, place, -1):
            path[at] = path[at - 1]
        path[place], rebuilt = node, rebuilt + least
    if count > 1 and rebuilt < present:
        rewrite(ring, left, path, count)
