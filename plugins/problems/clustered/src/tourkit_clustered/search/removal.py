"""Ways to take sets out of the ring. Each leaves at least one in, to insert the rest beside."""

from __future__ import annotations

import math

from tourkit.jit import Struct, kernel, random_below, step
from tourkit_clustered.search.node_choice import Chooser, mark
from tourkit_clustered.search.placement import take_out
from tourkit_clustered.search.reconnection import Cuts, reconnect
from tourkit_clustered.search.reinsertion import Waiting
from tourkit_clustered.search.ring import OUT, Ring, arc, cluster_at, exchange
from tourkit_graph.kernels.weights import weight

STRINGS, NEAR, WORST, RECONNECT, CLOSE, CLUSTERS = range(6)
_MOST_STRINGS = 4
_RIVALS = 3
"""The worst set is the worst of so many."""


class Ruin(Struct):
    ring: Ring
    waiting: Waiting
    chooser: Chooser
    cuts: Cuts
    removal: int
    order: int
    size: int
    """The most sets that a random move takes out."""
    noise: float
    slack: float
    """In mean legs, as is the noise: how far above its threshold a move may still be saved."""
    centre: int = 0
    """The node at which the ruin began."""
    shunned: int = -1
    """A cluster that was closed, and is not to be opened again if another will do."""


@kernel
def remove_sets(ruin: Ruin, count: int) -> None:
    """Take out about so many sets, or for `CLUSTERS` so many clusters."""
    ring, random = ruin.ring, ruin.waiting.placer.random
    seed = random_below(random, ring.size)
    ruin.waiting.count, ruin.centre, ruin.shunned = 0, ring.node[seed], -1
    if ruin.removal == CLUSTERS:
        _random_clusters(ruin, count)
    elif ruin.removal == CLOSE:
        _near_clusters(ruin, seed, count)
    elif ruin.removal == RECONNECT:
        reconnect(ruin.cuts, seed)
        _around_cuts(ruin, count)
    else:
        _around_seed(ruin, seed, min(count, ring.size - 1))
    if ring.size == 1:
        _draw_last_node(ruin)


@step
def _draw_last_node(ruin: Ruin) -> None:
    """Visit the only set left at a random node, or every rebuilt tour would be tied to the old."""
    ring, layout = ruin.ring, ruin.ring.layout
    first, stop = layout.first[ring.head], layout.first[ring.head + 1]
    exchange(ring, layout.members[first + random_below(ruin.waiting.placer.random, stop - first)])


@step
def _around_seed(ruin: Ruin, seed: int, count: int) -> None:
    """Take out strings, near sets or the worst ones, outwards from the seed. One has to stay."""
    random, anchor = ruin.waiting.placer.random, seed
    longest = -(-count // (1 + random_below(random, _MOST_STRINGS)))
    while ruin.waiting.count < count:
        if ruin.removal == STRINGS:
            _string(ruin, anchor, min(longest, count - ruin.waiting.count))
        else:
            _take(ruin, _worst_near(ruin, anchor, count) if ruin.removal == WORST else anchor)
        anchor = _nearest_left(ruin, seed)
        if anchor == OUT:
            seed = anchor = ruin.ring.head


@step
def _around_cuts(ruin: Ruin, count: int) -> None:
    """Take out a string at each new arc of a reconnection: about so many sets in all."""
    cuts, random = ruin.cuts, ruin.waiting.placer.random
    for at in range(cuts.count):
        mark(ruin.chooser, cuts.tails[at])
        mark(ruin.chooser, ruin.ring.after[cuts.tails[at]])
    for at in range(cuts.count):
        if ruin.ring.node[cuts.tails[at]] != OUT:
            _string(ruin, cuts.tails[at], random_below(random, 2 + count // cuts.count))


@step
def _near_clusters(ruin: Ruin, seed: int, count: int) -> None:
    """Take out the seed's cluster and shun it; then the nearest, until so many sets are out."""
    ruin.shunned = cluster_at(ruin.ring, seed)
    _cluster(ruin, seed, ruin.size)
    while ruin.waiting.count < count and ruin.ring.size > 1:
        anchor = _nearest_left(ruin, seed)
        _cluster(ruin, ruin.ring.head if anchor == OUT else anchor, ruin.size - ruin.waiting.count)


@step
def _random_clusters(ruin: Ruin, count: int) -> None:
    """Take out so many of the visited clusters, each as likely as any other."""
    ring = ruin.ring
    for _ in range(min(count, ring.visited)):
        anchor = ring.head
        for _ in range(random_below(ruin.waiting.placer.random, ring.visited)):
            cluster = cluster_at(ring, anchor)
            while cluster_at(ring, anchor) == cluster:
                anchor = ring.after[anchor]
        _cluster(ruin, anchor, ring.size)


@step
def _cluster(ruin: Ruin, anchor: int, most: int) -> None:
    """Take out the cluster at a set, or a string of it if it has more than `most` stops."""
    ring, cluster = ruin.ring, cluster_at(ruin.ring, anchor)
    for _ in range(min(max(most, 1), ring.stops[cluster], ring.size - 1)):
        left, right = ring.before[anchor], ring.after[anchor]
        _take(ruin, anchor)
        anchor = right if cluster_at(ring, right) == cluster else left


@step
def _string(ruin: Ruin, anchor: int, length: int) -> None:
    """Take out a path that holds the anchor, or that begins just after it."""
    ring, first = ruin.ring, ruin.ring.after[anchor]
    for _ in range(random_below(ruin.waiting.placer.random, length + 1)):
        first = ring.before[first]
    for _ in range(min(length, ring.size - 1)):
        onward = ring.after[first]
        _take(ruin, first)
        first = onward


@step
def _worst_near(ruin: Ruin, anchor: int, reach: int) -> int:
    """Of a set and a few near it, the one whose detour is the longest."""
    ring, placer = ruin.ring, ruin.waiting.placer
    reach, worst = min(reach, placer.nearness.listed), anchor
    for _ in range(_RIVALS if reach > 0 else 0):
        rival = placer.nearness.near[anchor, random_below(placer.random, reach)]
        if ring.node[rival] != OUT and _detour(ring, rival) > _detour(ring, worst):
            worst = rival
    return worst


@step
def _detour(ring: Ring, each: int) -> int:
    """What the ring would save without a set that is in it."""
    left, right = ring.before[each], ring.after[each]
    return ring.leg[left] + ring.leg[each] - arc(ring, left, right)


@step
def _nearest_left(ruin: Ruin, seed: int) -> int:
    """The nearest set to the seed that is still in the ring, or `OUT` if it knows none."""
    nearness = ruin.waiting.placer.nearness
    for rank in range(nearness.listed):
        if ruin.ring.node[nearness.near[seed, rank]] != OUT:
            return nearness.near[seed, rank]
    return OUT


@step
def _take(ruin: Ruin, each: int) -> None:
    """Take a set out to wait, and mark it and both its neighbours for a new choice of nodes."""
    ring, waiting = ruin.ring, ruin.waiting
    waiting.sets[waiting.count], waiting.price[each] = each, math.inf
    waiting.remoteness[each] = weight(ring.layout.weights, ruin.centre, ring.node[each])
    waiting.count += 1
    mark(ruin.chooser, each)
    mark(ruin.chooser, ring.before[each])
    mark(ruin.chooser, ring.after[each])
    take_out(waiting.placer, each)
