"""Reinserting two sets at once, at any of their nodes in clusters that are visited."""

from __future__ import annotations

import math

from tourkit.jit import kernel, random_below, step
from tourkit_clustered.search.placement import Placer, place_nearby, take_out
from tourkit_clustered.search.ring import cluster_at, insert, remove


@kernel
def reinsert_pairs(placer: Placer, reach: int, first: int, stop: int) -> None:
    """Pair each set with one of the next `reach`. The placer's penalties must all be `inf`."""
    ring = placer.ring
    for each in range(first, stop):
        # The draw follows from the tour, so that a tour which gains nothing is a local optimum.
        placer.random.state, other = ring.length + each, ring.after[each]
        for _ in range(random_below(placer.random, reach)):
            other = ring.after[other]
        _reinsert(placer, each, other)


@step
def _reinsert(placer: Placer, one: int, other: int) -> None:
    """Move two sets to their cheapest places, or put them back if that gains nothing."""
    ring, penalty = placer.ring, placer.ring.layout.penalty
    length, visited = ring.length, ring.visited
    nodes = ring.node[one], ring.node[other]
    clusters = cluster_at(ring, one), cluster_at(ring, other)
    placer.penalties[clusters[0]] = placer.penalties[clusters[1]] = penalty
    take_out(placer, one)
    take_out(placer, other)
    for each in (one, other):
        place_nearby(placer, each)
        insert(ring, placer.node, placer.left)
    placer.penalties[clusters[0]] = placer.penalties[clusters[1]] = math.inf
    if ring.length - length + penalty * (ring.visited - visited) >= 0:
        remove(ring, one)
        remove(ring, other)
        insert(ring, nodes[1], placer.home[other])
        insert(ring, nodes[0], placer.home[one])
