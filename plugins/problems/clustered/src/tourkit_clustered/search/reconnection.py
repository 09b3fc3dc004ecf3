"""Joining long paths of the ring in another way, which no reinsertion of a few sets can do."""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints, Struct, random_below, step
from tourkit_clustered.search.placement import Placer
from tourkit_clustered.search.ring import Ring, arc, is_border, link, reverse

_REACH = 8
"""A new arc leads to one of so many nearest sets."""
_DRAWS = 3
"""The cheapest of so many random exchanges is made."""
_LONGEST_WALK = 1000
_NONE = 2**62


class Cuts(Struct):
    """After `reconnect`, the arcs that leave the first `count` of `tails` are new."""

    placer: Placer
    count: int = 0
    tails: Ints


def new_cuts(placer: Placer) -> Cuts:
    return Cuts(placer=placer, tails=np.zeros(3, np.int32))


@step
def reconnect(cuts: Cuts, seed: int) -> None:
    """Exchange two or three arcs, one of which leaves the seed, unless that splits a cluster."""
    placer, ring, tails = cuts.placer, cuts.placer.ring, cuts.tails
    least, tails[0], cuts.count = _NONE, seed, 1
    turns = ring.layout.weights.symmetric and random_below(placer.random, 2) == 0
    for _ in range(_DRAWS if ring.size > 2 and placer.nearness.listed > 0 else 0):
        second = third = _near(placer, seed)
        if turns:
            second = third = second if random_below(placer.random, 2) else ring.before[second]
            change = _change_by_turning(ring, seed, second)
        else:
            second = ring.before[second]
            third = ring.before[_near(placer, second)]
            change = _change_by_swapping(ring, seed, second, third)
        if change < least and (turns or _in_order(ring, seed, second, third)):
            least, tails[1], tails[2], cuts.count = change, second, third, 2 if turns else 3
    if cuts.count == 2:
        _turn(cuts, seed, tails[1])
    elif cuts.count == 3:
        heads = ring.after[seed], ring.after[tails[1]], ring.after[tails[2]]
        link(ring, seed, heads[1])
        link(ring, tails[1], heads[2])
        link(ring, tails[2], heads[0])


@step
def _near(placer: Placer, each: int) -> int:
    """One of the sets nearest to a set, at random. It must know at least one."""
    rank = random_below(placer.random, min(_REACH, placer.nearness.listed))
    return placer.nearness.near[each, rank]


@step
def _change_by_turning(ring: Ring, first: int, second: int) -> int:
    """What a 2-opt move on the arcs after two sets adds; `_NONE` if idle or it adds a border."""
    beyond_first, beyond_second = ring.after[first], ring.after[second]
    if first == second or beyond_first == second or beyond_second == first:
        return _NONE
    borders = is_border(ring, first, second) + is_border(ring, beyond_first, beyond_second)
    if borders > is_border(ring, first, beyond_first) + is_border(ring, second, beyond_second):
        return _NONE
    added = arc(ring, first, second) + arc(ring, beyond_first, beyond_second)
    return added - ring.leg[first] - ring.leg[second]


@step
def _change_by_swapping(ring: Ring, first: int, second: int, third: int) -> int:
    """The same for swapping the paths between the arcs after three sets, taken to be in order."""
    if first == second or second == third or third == first:
        return _NONE
    change, borders = 0, 0
    for tail, other in ((first, second), (second, third), (third, first)):
        change += arc(ring, tail, ring.after[other]) - ring.leg[tail]
        borders += is_border(ring, tail, ring.after[other]) - is_border(
            ring, tail, ring.after[tail]
        )
    return _NONE if borders > 0 else change


@step
def _in_order(ring: Ring, first: int, second: int, third: int) -> bool:
    """Walk on from all three at once: the first to meet another tells their order."""
    from_first, from_second, from_third = first, second, third
    for _ in range(_LONGEST_WALK):
        from_first, from_second = ring.after[from_first], ring.after[from_second]
        from_third = ring.after[from_third]
        if from_first == second or from_second == third or from_third == first:
            return True
        if from_first == third or from_second == first or from_third == second:
            break
    return False


@step
def _turn(cuts: Cuts, first: int, second: int) -> None:
    """Reverse the shorter of the two paths between the arcs after two sets, if one is short."""
    ring, from_first, from_second = cuts.placer.ring, first, second
    for _ in range(_LONGEST_WALK):
        from_first, from_second = ring.after[from_first], ring.after[from_second]
        if from_first == second or from_second == first:
            left, last = (first, second) if from_first == second else (second, first)
            cuts.tails[0], cuts.tails[1] = left, ring.after[left]
            reverse(ring, ring.after[left], last)
            return
