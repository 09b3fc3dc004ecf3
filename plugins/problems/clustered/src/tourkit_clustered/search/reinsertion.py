"""Putting back the sets that were taken out, each at its cheapest place."""

from __future__ import annotations

import math

import numpy as np

from tourkit.jit import Floats, Ints, Struct, kernel, random_below, random_fraction, step
from tourkit_clustered.search.placement import Placer, place_nearby, try_arc
from tourkit_clustered.search.ring import cost, insert

ORDERS = ("random", "nearest", "farthest", "cheapest", "mixed")
RANDOM, NEAREST, FARTHEST, CHEAPEST, MIXED = range(5)


class Waiting(Struct):
    """The first `count` of `sets` are out of the ring."""

    placer: Placer
    order: int = RANDOM
    count: int = 0
    sets: Ints
    remoteness: Floats
    """By set: how far from the centre of the ruin it was visited."""
    price: Floats
    """By set, in the order `CHEAPEST`: its best place, or `inf` if that is not known."""
    node: Ints
    left: Ints
    demand: Ints
    """By cluster: scratch for `share_penalties`."""


def new_waiting(placer: Placer) -> Waiting:
    layout = placer.ring.layout
    return Waiting(
        placer=placer,
        sets=np.empty(layout.sets, np.int32),
        remoteness=np.zeros(layout.sets),
        price=np.full(layout.sets, math.inf),
        node=np.zeros(layout.sets, np.int32),
        left=np.zeros(layout.sets, np.int32),
        demand=np.zeros(layout.clusters, np.int32),
    )


@kernel
def put_back(waiting: Waiting, most: int, ceiling: float) -> None:
    """Insert up to `most` sets, but give up once the cost has passed the ceiling."""
    placer, ring = waiting.placer, waiting.placer.ring
    for _ in range(min(most, waiting.count)):
        at = _cheapest(waiting) if waiting.order == CHEAPEST else _next_in_order(waiting)
        each, visited = waiting.sets[at], ring.visited
        waiting.count -= 1
        waiting.sets[at] = waiting.sets[waiting.count]
        if waiting.order == CHEAPEST:
            insert(ring, waiting.node[each], waiting.left[each])
            _revise_places(waiting, each, ring.visited != visited)
        else:
            place_nearby(placer, each)
            insert(ring, placer.node, placer.left)
        if cost(ring) > ceiling:
            return


@step
def share_penalties(waiting: Waiting) -> None:
    """Let a cluster seem the cheaper, the more sets it serves that no visited cluster does.

    That is the greedy rule of set covering, here with some noise.
    """
    placer, layout = waiting.placer, waiting.placer.ring.layout
    for at in range(waiting.count):
        each = waiting.sets[at]
        is_served = False
        for slot in range(layout.first[each], layout.first[each + 1]):
            is_served |= placer.ring.stops[layout.cluster_of[layout.members[slot]]] > 0
        for slot in range(layout.first[each], layout.first[each + 1] * (not is_served)):
            cluster = layout.cluster_of[layout.members[slot]]
            # Members lie by cluster, so each cluster counts a set once.
            if slot == layout.first[each] or layout.cluster_of[layout.members[slot - 1]] != cluster:
                waiting.demand[cluster] += 1
    for at in range(waiting.count):
        for slot in range(layout.first[waiting.sets[at]], layout.first[waiting.sets[at] + 1]):
            cluster = layout.cluster_of[layout.members[slot]]
            share = waiting.demand[cluster] + random_fraction(placer.random)
            placer.penalties[cluster] = layout.penalty / max(share, 1.0)
    for at in range(waiting.count):
        for slot in range(layout.first[waiting.sets[at]], layout.first[waiting.sets[at] + 1]):
            waiting.demand[layout.cluster_of[layout.members[slot]]] = 0


@step
def _next_in_order(waiting: Waiting) -> int:
    """The index in `sets` of the next to insert: any, or the least or the most remote."""
    if waiting.order == RANDOM:
        return random_below(waiting.placer.random, waiting.count)
    sign, least, chosen = 1 if waiting.order == NEAREST else -1, math.inf, 0
    for at in range(waiting.count):
        if sign * waiting.remoteness[waiting.sets[at]] < least:
            least, chosen = sign * waiting.remoteness[waiting.sets[at]], at
    return chosen


@step
def _cheapest(waiting: Waiting) -> int:
    """The index in `sets` of the cheapest to insert. Places that are not known are sought first."""
    least, chosen = math.inf, 0
    for at in range(waiting.count):
        each = waiting.sets[at]
        if waiting.price[each] == math.inf:
            place_nearby(waiting.placer, each)
            _note_place(waiting, each)
        if waiting.price[each] < least:
            least, chosen = waiting.price[each], at
    return chosen


@step
def _revise_places(waiting: Waiting, inserted: int, opened_cluster: bool) -> None:
    """A known place stands unless its arc is gone or the clusters differ; two arcs are new."""
    placer, left = waiting.placer, waiting.left[inserted]
    for at in range(waiting.count):
        each = waiting.sets[at]
        if opened_cluster or waiting.left[each] == left:
            waiting.price[each] = math.inf
            continue
        placer.price = waiting.price[each]
        try_arc(placer, each, left)
        try_arc(placer, each, inserted)
        if placer.price < waiting.price[each]:
            _note_place(waiting, each)


@step
def _note_place(waiting: Waiting, each: int) -> None:
    """Remember the placer's best place as that of a set."""
    placer = waiting.placer
    waiting.price[each], waiting.node[each] = placer.price, placer.node
    waiting.left[each] = placer.left
