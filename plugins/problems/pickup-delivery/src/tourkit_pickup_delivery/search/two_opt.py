"""Reverse a path that holds no whole request.

A path grows by one stop at a time, so each move takes constant time to check and to weigh.
"""

import math

from tourkit.jit import kernel, move, random_below, step
from tourkit_pickup_delivery.search.route import Route, cost_with, has_partner_in, move_path
from tourkit_pickup_delivery.search.scan import Scan, next_stop, random_neighbor
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, leg


@kernel
def improve(scan: Scan, looks: int) -> bool:
    """Look at some stops, and say whether the route is at a local optimum."""
    for _ in range(looks):
        first = next_stop(scan)
        if first < 0:
            return True
        if first >= FIRST_PICKUP and _reverse_best(scan.route, first):
            scan.fruitless = 0
    return False


@step
def _reverse_best(route: Route, first: int) -> bool:
    """Reverse the path from `first` that gains the most, and say whether any gains."""
    now, least, best, turning = route.now, 0, first, 0
    last = now.successor[first]
    while last != END and not has_partner_in(route, last, first, last):
        turning += turning_weight(route, now.predecessor[last])
        added = turning + _added_at_ends(route, first, last)
        if added < least:
            least, best = added, last
        last = now.successor[last]
    if least < 0:
        move_path(route, first, best, now.predecessor[first], True)
    return least < 0


@move
def propose(scan: Scan, threshold: float) -> float:
    """Join a random stop to one of its neighbours."""
    route, now = scan.route, scan.route.now
    one = random_below(scan.random, len(route.touched))
    other = random_neighbor(scan, one)
    before, last = (one, other) if now.rank[one] < now.rank[other] else (other, one)
    if last == END or last == before:
        return math.inf
    first = now.successor[before]
    stop, added = first, _added_at_ends(route, first, last)
    if route.legs.weights.symmetric and cost_with(route, added) > threshold:
        return math.inf
    while stop != last:
        if has_partner_in(route, stop, first, last):
            return math.inf
        stop = now.successor[stop]
    move_path(route, first, last, before, True)
    return cost_with(route, 0)


@step
def turning_weight(route: Route, tail: int) -> int:
    """What it adds to drive the leg out of a stop backwards."""
    return leg(route.legs, route.now.successor[tail], tail) - route.now.onward[tail]


@step
def _added_at_ends(route: Route, first: int, last: int) -> int:
    """What the two new legs of a reversal weigh more than the two that they replace."""
    legs, now = route.legs, route.now
    before, after = now.predecessor[first], now.successor[last]
    return leg(legs, before, last) + leg(legs, first, after) - now.onward[before] - now.onward[last]
