"""The cheapest two places for a request: among all legs in linear time, or among near ones.

A place is the stop after which one of the request's stops would go. Where both have the same place,
the delivery follows the pickup at once.
"""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints, IntTable, Longs, Struct, kernel, step
from tourkit_pickup_delivery.kernels.route import OUT, Route, put_after
from tourkit_pickup_delivery.kernels.stops import END, NEAR, START, leg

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
def insert_all(insertion: Insertion, pickups: Ints) -> None:
    """Put in some requests, one after another."""
    for at in range(len(pickups)):
        find_places(insertion, pickups[at])
        insert(insertion, pickups[at])


@step
def insert(insertion: Insertion, pickup: int) -> None:
    """Put a request at the places that were found for it."""
    put_after(insertion.route, pickup + 1, insertion.delivery_place)
    put_after(insertion.route, pickup, insertion.pickup_place)


@step
def find_places(insertion: Insertion, pickup: int) -> None:
    insertion.added = NEVER
    if (
        insertion.neighbors > 0
        and _list_places(insertion, pickup, insertion.for_pickup)
        and _list_places(insertion, pickup + 1, insertion.for_delivery)
    ):
        _match_places(insertion, pickup)
    else:
        search_all_legs(insertion, pickup)


@step
def search_all_legs(insertion: Insertion, pickup: int) -> None:
    """One pass, which carries along the cheapest place for the pickup that it has seen."""
    legs, now, delivery = insertion.route.legs, insertion.route.now, pickup + 1
    direct, least, place = leg(legs, pickup, delivery), NEVER, START
    insertion.added, tail = NEVER, START
    while tail != END:
        head = now.successor[tail]
        to_pickup = leg(legs, tail, pickup) - now.onward[tail]
        from_delivery = leg(legs, delivery, head)
        _consider(insertion, to_pickup + direct + from_delivery, tail, tail)
        for_delivery = leg(legs, tail, delivery) + from_delivery - now.onward[tail]
        _consider(insertion, least + for_delivery, place, tail)
        for_pickup = to_pickup + leg(legs, pickup, head)
        if for_pickup < least:
            least, place = for_pickup, tail
        tail = head


@step
def _consider(insertion: Insertion, added: int, pickup_place: int, delivery_place: int) -> None:
    if added < insertion.added:
        insertion.added = added
        insertion.pickup_place, insertion.delivery_place = pickup_place, delivery_place


@step
def _list_places(insertion: Insertion, stop: int, places: Places) -> bool:
    """List the legs at a stop's nearest neighbours on the route, and say if there are enough."""
    legs, now = insertion.route.legs, insertion.route.now
    # A pickup can always go first, and a delivery last.
    places.stops[0], count, found = now.predecessor[END] if stop & 1 else START, 1, 0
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
    legs, now = insertion.route.legs, insertion.route.now
    direct = leg(legs, pickup, pickup + 1)
    for at in range(places.count):
        if places.added[at] < insertion.added:
            tail = places.stops[at]
            added = leg(legs, tail, pickup) + direct + leg(legs, pickup + 1, now.successor[tail])
            _consider(insertion, added - now.onward[tail], tail, tail)
