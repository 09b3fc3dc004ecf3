"""Move a path along the route, as far as the first partner of one of its stops.

The path slides by one stop at a time, so each move takes constant time to check and to weigh.
"""

import math

from tourkit.jit import kernel, move, random_below, step
from tourkit_pickup_delivery.search.route import Route, cost_with, has_partner_in, move_path
from tourkit_pickup_delivery.search.scan import Scan, next_stop, random_neighbor
from tourkit_pickup_delivery.search.two_opt import turning_weight
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START, leg

_NO_TURN = 2**61
"""What it adds to turn round a path that holds a whole request."""


@kernel
def improve(scan: Scan, looks: int) -> bool:
    """Look at some stops, and say whether the route is at a local optimum."""
    route = scan.route
    for _ in range(looks):
        first = next_stop(scan)
        if first < 0:
            return True
        last, turning = first, 0
        for _ in range(scan.longest if first >= FIRST_PICKUP else 0):
            if _move_best(route, first, last, turning):
                scan.fruitless = 0
                break
            turning += turning_weight(route, last)
            last = route.now.successor[last]
            if last == END:
                break
            if has_partner_in(route, last, first, last):
                turning = _NO_TURN
    return False


@step
def _move_best(route: Route, first: int, last: int, turning: int) -> bool:
    """Move a path to its best place, and say whether that gains. Turning it adds `turning`."""
    legs, now = route.legs, route.now
    least, best, turned = _saved(route, first, last), -1, False
    for forwards in (True, False):
        passed = now.successor[last] if forwards else now.predecessor[first]
        while passed >= FIRST_PICKUP and not has_partner_in(route, passed, first, last):
            tail = passed if forwards else now.predecessor[passed]
            head = now.successor[tail]
            straight = leg(legs, tail, first) + leg(legs, last, head) - now.onward[tail]
            backwards = leg(legs, tail, last) + leg(legs, first, head) - now.onward[tail] + turning
            if min(straight, backwards) < least:
                least, best, turned = min(straight, backwards), tail, backwards < straight
            passed = head if forwards else tail
    if best >= 0:
        move_path(route, first, last, best, turned)
    return best >= 0


@move
def propose(scan: Scan, threshold: float) -> float:
    """A random path goes, the same way round, after a neighbour of its first stop."""
    route, legs, now = scan.route, scan.route.legs, scan.route.now
    first = last = random_below(scan.random, len(route.touched))
    tail = random_neighbor(scan, first)
    for _ in range(random_below(scan.random, scan.longest)):
        last = now.successor[last]
    if first == START or last == END or tail == END:
        return math.inf
    if now.rank[now.predecessor[first]] <= now.rank[tail] <= now.rank[last]:
        return math.inf
    added = leg(legs, tail, first) + leg(legs, last, now.successor[tail]) - now.onward[tail]
    if cost_with(route, added - _saved(route, first, last)) > threshold:
        return math.inf
    forwards, stop = now.rank[tail] > now.rank[last], first
    low = now.successor[last if forwards else tail]
    high = tail if forwards else now.predecessor[first]
    while stop != now.successor[last]:
        if has_partner_in(route, stop, low, high):
            return math.inf
        stop = now.successor[stop]
    move_path(route, first, last, tail, False)
    return cost_with(route, 0)


@step
def _saved(route: Route, first: int, last: int) -> int:
    """The weight that goes when a path is taken out."""
    now = route.now
    before = now.predecessor[first]
    return now.onward[before] + now.onward[last] - leg(route.legs, before, now.successor[last])
