"""Cheapest insertion of all jobs, and the ruin and recreate that drives out missing arcs."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Random, kernel, random_below, step
from tourkit.plugin import Run
from tourkit_pickup_delivery.search.insertion import Insertion, insert_all, new_insertion
from tourkit_pickup_delivery.search.route import Route, keep, new_route, order_of, undo
from tourkit_pickup_delivery.search.ruin import Ruin, new_ruin, rebuild
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START, Stops

_ALL_LEGS_UP_TO = 2000
_NEIGHBORS = 10
_REPAIR_STEPS, _MOST_REMOVED, _LONGEST_STRING = 20, 10, 4
"""The steps for each stop in which missing arcs are driven out, and what a step removes."""
_REPAIR_BATCH = 100


def by_insertion(stops: Stops, alpha: float, run: Run) -> NDArray[Any]:
    """An order of all stops. If time runs out, the jobs that are left go at the end."""
    route, jobs = new_route(stops), stops.precedences.jobs
    if stops.count <= _ALL_LEGS_UP_TO:
        insertion = new_insertion(route)
    else:
        # Near stops have to be on the route early, wherever the job is.
        insertion, alpha = new_insertion(route, stops.near(run), _NEIGHBORS), 1
    others = jobs + (jobs < stops.precedences.paired)
    away = sum(stops.graph.costs.between(START, side) for side in (jobs, others))
    nearness = np.argsort(np.argsort(-away, kind="stable")) / max(len(jobs), 1)
    jobs = jobs[np.argsort((1 - alpha) * nearness + alpha * run.rng.random(len(jobs)))]
    if insert_jobs(insertion, jobs, run) and not stops.problem.costs.complete:
        drive_out_missing_arcs(route, stops, run)
    placed, plain = order_of(route), stops.plain_order()
    return stops.in_order(np.concatenate([placed, plain[~np.isin(plain, placed)]]))


def insert_jobs(insertion: Insertion, jobs: NDArray[Any], run: Run) -> bool:
    """Put in one job after another, and say whether there was time for all."""
    return run.sweep(len(jobs), lambda first, stop: insert_all(insertion, jobs[first:stop]))


def drive_out_missing_arcs(route: Route, stops: Stops, run: Run) -> None:
    """Ruin and recreate around the missing arcs of a whole route, for a bounded number of steps."""
    if not len(stops.precedences.jobs):
        return
    keep(route)
    ruin = new_ruin(
        route, stops.near(run), run.new_seed(), _MOST_REMOVED, _LONGEST_STRING, neighbors=0
    )
    for _ in range(math.ceil(_REPAIR_STEPS * stops.count / _REPAIR_BATCH)):
        if run.should_stop or _drive_out(ruin, _REPAIR_BATCH):
            return


@kernel
def _drive_out(ruin: Ruin, steps: int) -> bool:
    """Keep each step that adds no missing arc. Say whether none is left."""
    route = ruin.route
    for _ in range(steps):
        tail = _before_missing_arc(route, ruin.random)
        if tail < 0:
            return True
        ceiling = route.length + route.legs.weights.big // 2
        rebuild(ruin, tail if tail >= FIRST_PICKUP else route.now.successor[tail], math.inf)
        if route.length <= ceiling:
            keep(route)
        else:
            undo(route)
    return False


@step
def _before_missing_arc(route: Route, random: Random) -> int:
    """The tail of some missing arc that the route drives, or -1."""
    count = len(route.touched)
    offset = random_below(random, count)
    for at in range(count):
        stop = (offset + at) % count
        if stop != END and route.now.onward[stop] >= route.legs.weights.big:
            return stop
    return -1
