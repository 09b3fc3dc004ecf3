"""Take a job out, and put it back elsewhere."""

import math

from tourkit.jit import kernel, move, random_below
from tourkit_pickup_delivery.precedences import job_of, other_of
from tourkit_pickup_delivery.search.insertion import find_places, insert
from tourkit_pickup_delivery.search.route import OUT, cost_with, is_in_order, put_after, take_out
from tourkit_pickup_delivery.search.scan import Scan, next_stop, random_neighbor
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP


@kernel
def improve(scan: Scan, looks: int) -> bool:
    """Look at some stops, and say whether the route is at a local optimum."""
    route, insertion = scan.route, scan.insertion
    for _ in range(looks):
        job = next_stop(scan)
        if job < 0:
            return True
        if job >= FIRST_PICKUP and job == job_of(route.precedences, job):
            second = other_of(route.precedences, job)
            length, pickup_place = route.length, route.now.predecessor[job]
            take_out(route, job)
            delivery_place = route.now.predecessor[second]
            if second != job:
                take_out(route, second)
            find_places(insertion, job)
            if route.length + insertion.added < length:
                scan.fruitless = 0
            else:
                insertion.pickup_place, insertion.delivery_place = pickup_place, delivery_place
            insert(insertion, job)
    return False


@move
def propose(scan: Scan, threshold: float) -> float:
    """Each of a job's stops goes beside one of its neighbours, if that keeps them in order."""
    route, jobs = scan.route, scan.route.precedences.jobs
    if len(jobs) == 0:
        return math.inf
    job = jobs[random_below(scan.random, len(jobs))]
    second = other_of(route.precedences, job)
    for stop in range(job, second + 1):
        other = random_neighbor(scan, stop)
        take_out(route, stop)
        if route.now.rank[other] == OUT:
            return math.inf
        goes_before = other == END or (other >= FIRST_PICKUP and random_below(scan.random, 2) == 0)
        put_after(route, stop, route.now.predecessor[other] if goes_before else other)
    is_feasible = is_in_order(route, job) and is_in_order(route, second)
    return cost_with(route, 0) if is_feasible else math.inf
