"""Orders of all stops, for the constructors."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Random, kernel, random_below, step
from tourkit.plugin import Run, Stage
from tourkit_graph import Graph
from tourkit_pickup_delivery.search.insertion import insert_all, new_insertion
from tourkit_pickup_delivery.search.route import Route, keep, new_route, order_of, undo
from tourkit_pickup_delivery.search.ruin import Ruin, new_ruin, rebuild
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START, Stops
from tourkit_tsp import Tsp

_ALL_LEGS_UP_TO = 2000
_NEIGHBORS = 10
_MENDING_STEPS, _MOST_REMOVED, _LONGEST_STRING = 20, 10, 4
"""The steps for each stop in which missing arcs are driven out, and what a step removes."""
_MENDING_BATCH = 100


def by_insertion(stops: Stops, alpha: float, run: Run) -> NDArray[Any]:
    """If time runs out, the jobs that are left go at the end."""
    route, jobs = new_route(stops), stops.precedences.jobs
    if stops.count <= _ALL_LEGS_UP_TO:
        insertion = new_insertion(route)
    else:
        # Near stops have to be on the route early, wherever the job is.
        insertion, alpha = new_insertion(route, stops.near(run), _NEIGHBORS), 1
    mates = jobs + (jobs < stops.precedences.paired)
    away = sum(stops.graph.costs.between(START, side) for side in (jobs, mates))
    nearness = np.argsort(np.argsort(-away, kind="stable")) / max(len(jobs), 1)
    jobs = jobs[np.argsort((1 - alpha) * nearness + alpha * run.rng.random(len(jobs)))]
    is_whole = run.sweep(len(jobs), lambda first, stop: insert_all(insertion, jobs[first:stop]))
    if is_whole and len(jobs) and not stops.problem.costs.complete:
        _mend(route, stops, run)
    placed, plain = order_of(route), stops.plain_order()
    return stops.in_order(np.concatenate([placed, plain[~np.isin(plain, placed)]]))


def _mend(route: Route, stops: Stops, run: Run) -> None:
    """Ruin and recreate around the missing arcs of a whole route, for a bounded number of steps."""
    keep(route)
    ruin = new_ruin(route, stops, run, _MOST_REMOVED, _LONGEST_STRING, neighbors=0)
    for _ in range(math.ceil(_MENDING_STEPS * stops.count / _MENDING_BATCH)):
        if run.should_stop or _drive_out(ruin, _MENDING_BATCH):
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
        rebuild(
            ruin, tail if tail >= FIRST_PICKUP else route.now.successor[tail], ruin.most, math.inf
        )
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


def by_two_rounds(stops: Stops, solver: Stage, run: Run) -> list[NDArray[Any]]:
    """For each direction of a tour: the first round's stops, and then the deliveries left over."""
    inner = run.nested(Tsp(Graph(stops.problem.costs)))
    inner.execute(solver, last=False)
    if inner.best is None:
        return []
    depot = stops.problem.depot
    tour = np.roll(inner.best.tour, -inner.best.tour.tolist().index(depot))
    return [stops.in_order(stops.order_of(way)) for way in (tour, np.roll(tour[::-1], 1))]
