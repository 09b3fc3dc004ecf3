"""Beginnings of routes, and two ways to tell that a cheaper one leads to the same state.

A state is the set of visited stops and the last of them.
"""

import numpy as np

from tourkit.jit import Floats, FloatTable, Ints, LongTable, Struct, step
from tourkit_pickup_delivery.precedences import Precedences
from tourkit_pickup_delivery.stops import START

_SLOTS = 2**21
_ROUNDING = 1e-13


class Prefix(Struct):
    precedences: Precedences
    costs: FloatTable
    """Between any two stops, with `inf` for the arcs that no route drives."""
    stops: Ints
    position: Ints
    spent: Floats
    """The cost up to each depth."""
    evens: int = 0
    odds: int = 0
    """A bit for each even stop, and one for each odd stop."""
    states: LongTable
    cheapest: Floats
    """A hash table of the least cost of each state. A clash forgets the older one."""


def new_prefix(precedences: Precedences, costs: FloatTable) -> Prefix:
    size = len(costs)
    slots = min(_SLOTS, 2**size)
    return Prefix(
        precedences=precedences,
        costs=costs,
        stops=np.full(size, START),
        position=np.zeros(size),
        spent=np.zeros(size),
        states=np.zeros((slots, 3), np.int64),
        cheapest=np.zeros(slots),
    )


@step
def toggle(prefix: Prefix, stop: int) -> None:
    """Add a stop to the visited ones, or take it back."""
    prefix.evens ^= (~stop & 1) << (stop // 2 - 1)
    prefix.odds ^= (stop & 1) << (stop // 2 - 1)


@step
def is_record(prefix: Prefix, depth: int) -> bool:
    """Whether the state has not been reached as cheaply before. If so, it is noted."""
    states, last, mix = prefix.states, prefix.stops[depth], np.uint64(0x9E3779B97F4A7C15)
    key = (np.uint64(prefix.evens) * mix + np.uint64(prefix.odds)) * mix + np.uint64(last)
    slot = np.int64((key ^ key >> np.uint64(29)) * mix >> np.uint64(32)) & (len(states) - 1)
    is_known = states[slot, 0] == prefix.evens and states[slot, 1] == prefix.odds
    if is_known and states[slot, 2] == last and prefix.cheapest[slot] <= prefix.spent[depth]:
        return False
    states[slot, 0], states[slot, 1], states[slot, 2] = prefix.evens, prefix.odds, last
    prefix.cheapest[slot] = prefix.spent[depth]
    return True


@step
def can_be_shortened(prefix: Prefix, depth: int) -> bool:
    """Whether it pays to move or turn a stretch that ends just before the last stop."""
    costs, stops, spent = prefix.costs, prefix.stops, prefix.spent
    precedences, first_partner = prefix.precedences, prefix.precedences.first_partner
    last, tip, backwards = stops[depth], stops[depth - 1], 0.0
    for first in range(depth - 1, 0, -1):
        head, before = stops[first], stops[first - 1]
        if first < depth - 1:
            backwards += costs[stops[first + 1], head]
        # The stretch has to stay behind the latest pickup that it needs.
        latest, can_turn = 0, True
        for at in range(first, depth):
            stop = stops[at]
            if precedences.is_delivery[stop]:
                for each in range(first_partner[stop], first_partner[stop + 1]):
                    pickup = prefix.position[precedences.partners[each]]
                    latest = max(latest, pickup * (pickup < first))
                    can_turn = can_turn and pickup < first
        for after in range(latest, first):
            onward = costs[stops[after], head] + spent[depth - 1] - spent[first]
            rest = 0.0 if after == first - 1 else spent[first - 1] - spent[after + 1]
            follower = last if after == first - 1 else stops[after + 1]
            rest += 0.0 if after == first - 1 else costs[before, last]
            way = onward + costs[tip, follower]
            if can_turn:
                way = min(way, costs[stops[after], tip] + backwards + costs[head, follower])
            noise = _ROUNDING * (abs(spent[depth]) + abs(spent[first]) + abs(spent[after]))
            if spent[after] + way + rest < spent[depth] - noise:
                return True
    return False
