"""The cheapest places for a job: among all legs in linear time, or among near ones.

A place is the stop after which one of the job's stops would go. Where both have the same place, the
delivery follows the pickup at once. A single stop takes the part of the pickup.
"""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints, IntTable, Longs, Struct, kernel, step
from tourkit_pickup_delivery.search.route import OUT, Route, put_after
from tourkit_pickup_delivery.stops import END, NEAR, START, leg

NEVER = 2**61
_TOO_FEW = 3
"""With fewer of a stop's neighbours on the route, all legs are searched."""


class Places(Struct):
    """Some places for one stop, what each would add, and which of them is the cheapest."""

    stops: Ints
    ranks: Longs
    added: Longs
    count: int = 0
    cheapest: int = 0
    low: int = 0
    high: int = NEVER
    """The stop's partners on the route allow the places whose ranks are in `range(low, high)`."""


class Insertion(Struct):
    route: Route
    near: IntTable
    neighbors: int
    for_pickup: Places
    for_delivery: Places

    # The best so far.
    added: int = 0
    pickup_place: int = 0
    delivery_place: int = 0


def new_insertion(route: Route, near: IntTable | None = None, neighbors: int = 0) -> Insertion:
    """With no `near` lists, or no `neighbors` to take from them, it always searches all legs."""

    def places() -> Places:
        ranks, added = np.empty((2, 2 * neighbors + 1), np.int64)
        return Places(stops=np.empty(len(ranks), np.int32), ranks=ranks, added=added)

    near = np.empty((0, 0), np.int32) if near is None else near
    return Insertion(
        route=route,
        near=near,
        neighbors=min(neighbors, near.shape[1]),
        for_pickup=places(),
        for_delivery=places(),
    )


@kernel
def insert_all(insertion: Insertion, jobs: Ints) -> None:
    """Put in some jobs, one after another."""
    for at in range(len(jobs)):
        find_places(insertion, jobs[at])
        insert(insertion, jobs[at])


@step
def insert(insertion: Insertion, job: int) -> None:
    """Put a job at the places that were found for it."""
    if job < insertion.route.precedences.paired:
        put_after(insertion.route, job + 1, insertion.delivery_place)
    put_after(insertion.route, job, insertion.pickup_place)


@step
def find_places(insertion: Insertion, job: int) -> None:
    """Find the cheapest places that keep a job in order with the stops on the route."""
    route, first, second = insertion.route, insertion.for_pickup, insertion.for_delivery
    is_pair = job < route.precedences.paired
    insertion.added = NEVER
    if route.precedences.is_shared:
        _confine(route, job, first)
        _confine(route, job + is_pair, second)
    is_listed = insertion.neighbors > 0 and _list_places(insertion, job, first)
    if is_pair:
        if is_listed and _list_places(insertion, job + 1, second):
            _match_places(insertion, job)
        else:
            _search_for_pair(insertion, job)
    elif is_listed:
        _consider(insertion, first.added[first.cheapest], first.stops[first.cheapest], START)
    else:
        _search_for_single(insertion, job)


@step
def _confine(route: Route, stop: int, places: Places) -> None:
    """Allow the places after all of a delivery's pickups, or before a pickup's deliveries."""
    precedences = route.precedences
    places.low, places.high = 0, NEVER
    for at in range(precedences.first_partner[stop], precedences.first_partner[stop + 1]):
        rank = route.now.rank[precedences.partners[at]]
        if precedences.is_delivery[stop]:
            places.low = max(places.low, rank)
        elif rank != OUT:
            places.high = min(places.high, rank)


@step
def _search_for_single(insertion: Insertion, stop: int) -> None:
    """One pass over all legs."""
    legs, now, places, tail = insertion.route.legs, insertion.route.now, insertion.for_pickup, START
    while tail != END and now.rank[tail] < places.high:
        head = now.successor[tail]
        if now.rank[tail] >= places.low:
            added = leg(legs, tail, stop) + leg(legs, stop, head) - now.onward[tail]
            _consider(insertion, added, tail, START)
        tail = head


@step
def _search_for_pair(insertion: Insertion, pickup: int) -> None:
    """One pass, which carries along the cheapest place for the pickup that it has seen."""
    legs, now, delivery = insertion.route.legs, insertion.route.now, pickup + 1
    direct, least, place = leg(legs, pickup, delivery), NEVER, START
    low, high, tail = insertion.for_delivery.low, insertion.for_pickup.high, START
    while tail != END:
        head, rank = now.successor[tail], now.rank[tail]
        to_pickup = leg(legs, tail, pickup) - now.onward[tail]
        from_delivery = leg(legs, delivery, head)
        if rank >= low:
            if rank < high:
                _consider(insertion, to_pickup + direct + from_delivery, tail, tail)
            for_delivery = leg(legs, tail, delivery) + from_delivery - now.onward[tail]
            _consider(insertion, least + for_delivery, place, tail)
        for_pickup = to_pickup + leg(legs, pickup, head)
        if for_pickup < least and rank < high:
            least, place = for_pickup, tail
        tail = head


@step
def _consider(insertion: Insertion, added: int, pickup_place: int, delivery_place: int) -> None:
    """Keep two places if they add less than the best so far."""
    if added < insertion.added:
        insertion.added = added
        insertion.pickup_place, insertion.delivery_place = pickup_place, delivery_place


@step
def _list_places(insertion: Insertion, stop: int, places: Places) -> bool:
    """List the legs at a stop's nearest neighbours on the route, and say if there are enough."""
    route, legs, now = insertion.route, insertion.route.legs, insertion.route.now
    # A pickup can always go first, and a delivery last.
    places.stops[0] = now.predecessor[END] if route.precedences.is_delivery[stop] else START
    count, found = 1, 0
    for at in range(min(len(insertion.near) - 1, NEAR)):
        other = insertion.near[stop, at]
        if now.rank[other] != OUT:
            places.stops[count] = other
            count += other != END
            places.stops[count] = now.predecessor[other]
            count += other != START
            found += 1
            if found == insertion.neighbors:
                break
    if route.precedences.is_shared:
        count = _keep_allowed(route, places, count)
    least, cheapest = NEVER, 0
    for at in range(count):
        tail = places.stops[at]
        added = leg(legs, tail, stop) + leg(legs, stop, now.successor[tail]) - now.onward[tail]
        places.ranks[at], places.added[at] = now.rank[tail], added
        if added < least:
            least, cheapest = added, at
    places.count, places.cheapest = count, cheapest
    return found >= min(_TOO_FEW, insertion.neighbors)


@step
def _keep_allowed(route: Route, places: Places, count: int) -> int:
    """Move the allowed ones of the first `count` places to the front, and count them."""
    kept = 0
    for at in range(count):
        places.stops[kept] = places.stops[at]
        kept += places.low <= route.now.rank[places.stops[at]] < places.high
    return kept


@step
def _match_places(insertion: Insertion, pickup: int) -> None:
    """The best of the listed places that are in order, or that take both stops."""
    first, second = insertion.for_pickup, insertion.for_delivery
    _follow(insertion, first.cheapest)
    _try_together(insertion, pickup, first)
    _try_together(insertion, pickup, second)
    least, latest = second.added[second.cheapest], first.ranks[first.cheapest]
    for at in range(first.count):
        if (first.ranks[at] < latest) & (first.added[at] + least < insertion.added):
            _follow(insertion, at)


@step
def _follow(insertion: Insertion, chosen: int) -> None:
    """Consider one of the pickup's places, with the delivery's cheapest place after it."""
    first, second = insertion.for_pickup, insertion.for_delivery
    rank, least, cheapest = first.ranks[chosen], NEVER, 0
    for at in range(second.count):
        added = second.added[at] if second.ranks[at] > rank else NEVER
        if added < least:
            least, cheapest = added, at
    if least < NEVER:
        added = first.added[chosen] + least
        _consider(insertion, added, first.stops[chosen], second.stops[cheapest])


@step
def _try_together(insertion: Insertion, pickup: int, places: Places) -> None:
    """Consider each of the listed places for the pickup with its delivery straight after it."""
    legs, now = insertion.route.legs, insertion.route.now
    direct = leg(legs, pickup, pickup + 1)
    low, high = insertion.for_delivery.low, insertion.for_pickup.high
    for at in range(places.count):
        if places.added[at] < insertion.added and low <= places.ranks[at] < high:
            tail = places.stops[at]
            added = leg(legs, tail, pickup) + direct + leg(legs, pickup + 1, now.successor[tail])
            _consider(insertion, added - now.onward[tail], tail, tail)
