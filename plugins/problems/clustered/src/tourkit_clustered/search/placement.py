"""Where a set is cheapest to visit: at which of its nodes, and on which arc of the ring."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Floats, Ints, Longs, Random, Struct, random_fraction, step
from tourkit.plugin import Run
from tourkit_clustered.search.nearness import Nearness, nearness
from tourkit_clustered.search.ring import OUT, Ring, cluster_at, fits, remove
from tourkit_graph.kernels.weights import weight

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered


class Placer(Struct):
    ring: Ring
    nearness: Nearness
    random: Random
    breadth: int
    """At how many near sets a place is sought."""
    noise: float = 0.0
    """Each arc seems dearer by a random weight of up to this."""
    penalties: Floats
    """What it seems to cost to visit each cluster that is not yet visited."""
    home: Ints
    """The set after which each one stood when it was taken out."""
    tried: Longs
    search: int = 0
    """The arc after a set has been tried in this search if its `tried` is this number."""

    price: float = 0.0
    node: int = 0
    left: int = 0
    """The best place so far: `node` after the set `left`, for `price`."""


def new_placer(problem: Clustered, ring: Ring, run: Run, breadth: int) -> Placer:
    layout = problem.layout
    return Placer(
        ring=ring,
        nearness=nearness(problem, run),
        random=Random(state=run.new_seed()),
        breadth=breadth,
        penalties=np.full(layout.clusters, layout.penalty),
        home=np.zeros(layout.sets, np.int32),
        tried=np.zeros(layout.sets, np.int64),
    )


@step
def take_out(placer: Placer, each: int) -> None:
    """Remove a set from the ring, and remember where it stood."""
    placer.home[each] = placer.ring.before[each]
    remove(placer.ring, each)


@step
def place_nearby(placer: Placer, each: int) -> None:
    """Seek where the set stood and beside near sets, and only if that fails, everywhere."""
    ring, near = placer.ring, placer.nearness.near
    placer.price, placer.search = math.inf, placer.search + 1
    if ring.size > 2 * placer.breadth:
        _try_once(placer, each, _standing_home(placer, each))
        found = 0
        for rank in range(placer.nearness.listed):
            other = near[each, rank]
            if ring.node[other] != OUT:
                _try_once(placer, each, other)
                _try_once(placer, each, ring.before[other])
                found += 1
                if found == placer.breadth:
                    break
    if placer.price == math.inf:
        _place_anywhere(placer, each)


@step
def _place_anywhere(placer: Placer, each: int) -> None:
    """Try a set on every arc of the ring."""
    placer.price, left = math.inf, placer.ring.head
    for _ in range(placer.ring.size):
        try_arc(placer, each, left)
        left = placer.ring.after[left]


@step
def try_arc(placer: Placer, each: int, left: int) -> None:
    """Try each node of a set on the arc after `left`, unless a bound shows that none can win."""
    ring, layout, table = placer.ring, placer.ring.layout, placer.nearness
    right = ring.after[left]
    tail, head, base = ring.node[left], ring.node[right], float(-ring.leg[left])
    is_bounded = len(table.towards) > 0
    if is_bounded and base + table.towards[each, tail] + table.away[each, head] >= placer.price:
        return
    if placer.noise > 0:
        base += placer.noise * random_fraction(placer.random)
    for at in range(layout.first[each], layout.first[each + 1]):
        node = layout.members[at]
        price = base + (weight(layout.weights, tail, node) + weight(layout.weights, node, head))
        if price < placer.price:
            cluster = layout.cluster_of[node]
            price += placer.penalties[cluster] if ring.stops[cluster] == 0 else 0.0
            is_cheaper = price < placer.price
            if is_cheaper and fits(ring, cluster, cluster_at(ring, left), cluster_at(ring, right)):
                placer.price, placer.node, placer.left = price, node, left


@step
def _try_once(placer: Placer, each: int, left: int) -> None:
    """Try a set on the arc after `left`, unless this search has done so."""
    if placer.tried[left] != placer.search:
        placer.tried[left] = placer.search
        try_arc(placer, each, left)


@step
def _standing_home(placer: Placer, each: int) -> int:
    """A home that is out itself was taken out later, so the chain ends."""
    home = placer.home[each]
    while placer.ring.node[home] == OUT:
        home = placer.home[home]
    return home
