"""Take jobs out in strings, and put each back at its cheapest places."""

from __future__ import annotations

import math

import numpy as np

from tourkit.jit import (
    CompiledMoves,
    Ints,
    IntTable,
    Random,
    Struct,
    move,
    random_below,
    shuffle,
    step,
)
from tourkit_pickup_delivery.precedences import job_of, other_of
from tourkit_pickup_delivery.search import route as routes
from tourkit_pickup_delivery.search.insertion import Insertion, find_places, insert, new_insertion
from tourkit_pickup_delivery.search.route import OUT, Route, cost_with, take_out
from tourkit_pickup_delivery.stops import FIRST_PICKUP, NEAR


class Ruin(Struct):
    route: Route
    insertion: Insertion
    random: Random
    fewest: int = 1
    most: int
    longest: int
    removed: Ints
    """The first `count` of these are the jobs that are out."""
    count: int = 0


def new_ruin(
    route: Route, near: IntTable, seed: int, most: int, longest: int, neighbors: int
) -> Ruin:
    return Ruin(
        route=route,
        insertion=new_insertion(route, near, neighbors),
        random=Random(state=seed),
        most=most,
        longest=longest,
        removed=np.empty(len(route.precedences.jobs), np.int32),
    )


def moves(ruin: Ruin) -> CompiledMoves:
    return CompiledMoves(ruin, _propose, _keep, _undo)


@move
def _propose(ruin: Ruin, threshold: float) -> float:
    """Ruin and recreate around a random stop."""
    if len(ruin.removed) == 0:
        return math.inf
    return rebuild(ruin, random_stop(ruin), threshold)


@move
def _keep(ruin: Ruin) -> None:
    """Accept the move that is on the route."""
    routes.keep(ruin.route)


@move
def _undo(ruin: Ruin) -> None:
    """Take back the move that is on the route."""
    routes.undo(ruin.route)


@step
def random_stop(ruin: Ruin) -> int:
    """Any stop but the two ends. There has to be one."""
    return FIRST_PICKUP + random_below(ruin.random, len(ruin.route.touched) - FIRST_PICKUP)


@step
def rebuild(ruin: Ruin, centre: int, threshold: float) -> float:
    """Ruin the route around a stop and recreate it. Give its cost, or `inf` above the threshold."""
    ruin.count, most = 0, min(ruin.most, len(ruin.removed))
    wanted = min(ruin.fewest + random_below(ruin.random, max(most - ruin.fewest + 1, 1)), most)
    remove_around(ruin, centre, wanted)
    while ruin.count < wanted:
        remove_around(ruin, random_stop(ruin), wanted)
    return recreate(ruin, threshold)


@step
def remove_around(ruin: Ruin, centre: int, wanted: int) -> None:
    """Remove a string through a stop, and then through its neighbours, nearest first."""
    near = ruin.insertion.near
    _remove_string(ruin, centre, wanted)
    for at in range(min(len(near) - 1, NEAR)):
        if ruin.count >= wanted:
            return
        _remove_string(ruin, near[centre, at], wanted)


@step
def _remove_string(ruin: Ruin, through: int, wanted: int) -> None:
    """Remove the jobs of a string of stops around `through`, so that `wanted` at most are out."""
    now, stop = ruin.route.now, through
    if now.rank[through] == OUT or through < FIRST_PICKUP:
        return
    length = 1 + random_below(ruin.random, min(ruin.longest, wanted - ruin.count))
    for _ in range(random_below(ruin.random, length)):
        if now.predecessor[stop] >= FIRST_PICKUP:
            stop = now.predecessor[stop]
    for _ in range(length):
        if stop < FIRST_PICKUP:
            return
        following, second = now.successor[stop], other_of(ruin.route.precedences, stop)
        following = now.successor[following] if following == second else following
        remove_job(ruin, stop)
        stop = following


@step
def remove_job(ruin: Ruin, stop: int) -> None:
    """Take out a stop, and the other one of its pair."""
    take_out(ruin.route, stop)
    if stop < ruin.route.precedences.paired:
        take_out(ruin.route, stop ^ 1)
    ruin.removed[ruin.count] = job_of(ruin.route.precedences, stop)
    ruin.count += 1


@step
def recreate(ruin: Ruin, threshold: float) -> float:
    """Put the jobs back in random order. Give up once the cost is above the threshold."""
    route, insertion = ruin.route, ruin.insertion
    shuffle(ruin.random, ruin.removed, ruin.count)
    for at in range(ruin.count):
        find_places(insertion, ruin.removed[at])
        if cost_with(route, insertion.added) > threshold:
            return math.inf
        insert(insertion, ruin.removed[at])
    return cost_with(route, 0)
