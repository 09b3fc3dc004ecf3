"""Take a request out, and put it back elsewhere."""

import math

from tourkit.jit import kernel, move, random_below
from tourkit_pickup_delivery.kernels.insertion import insert, search_all_legs
from tourkit_pickup_delivery.kernels.route import OUT, cost_with, put_after, take_out
from tourkit_pickup_delivery.kernels.scanning import Scan, next_stop, random_neighbor
from tourkit_pickup_delivery.kernels.stops import END, FIRST_PICKUP


@kernel
def improve(scan: Scan, looks: int) -> bool:
    """Look at some stops, and say whether the route is at a local optimum."""
    route, insertion = scan.route, scan.insertion
    for _ in range(looks):
        pickup = next_stop(scan)
        if pickup < 0:
            return True
        if pickup >= FIRST_PICKUP and pickup % 2 == 0:
            length, pickup_place = route.length, route.now.predecessor[pickup]
            take_out(route, pickup)
            delivery_place = route.now.predecessor[pickup + 1]
            take_out(route, pickup + 1)
            search_all_legs(insertion, pickup)
            if route.length + insertion.added < length:
                scan.fruitless = 0
            else:
                insertion.pickup_place, insertion.delivery_place = pickup_place, delivery_place
            insert(insertion, pickup)
    return False


@move
def propose(scan: Scan, threshold: float) -> float:
    """Each of a request's stops goes beside one of its neighbours, if that keeps them in order."""
    route, requests = scan.route, len(scan.route.touched) // 2 - 1
    if requests == 0:
        return math.inf
    pickup = FIRST_PICKUP + 2 * random_below(scan.random, requests)
    for stop in range(pickup, pickup + 2):
        other = random_neighbor(scan, stop)
        take_out(route, stop)
        if route.now.rank[other] == OUT:
            return math.inf
        goes_before = other == END or (other >= FIRST_PICKUP and random_below(scan.random, 2) == 0)
        put_after(route, stop, route.now.predecessor[other] if goes_before else other)
    return cost_with(route, 0) if route.now.rank[pickup] < route.now.rank[pickup + 1] else math.inf
