"""Reverse a long path or move it forward, and reinsert the requests that this puts out of order."""

from __future__ import annotations

import math

from tourkit.jit import CompiledMoves, Ints, Struct, move, random_below, step
from tourkit_pickup_delivery.search import route as routes
from tourkit_pickup_delivery.search.route import has_partner_in, move_path
from tourkit_pickup_delivery.search.ruin import (
    Ruin,
    random_stop,
    recreate,
    remove_around,
    remove_job,
)
from tourkit_pickup_delivery.stops import FIRST_PICKUP, START

_REVERSE, _MOVE, _MOVE_REVERSED = range(3)


class Reconnection(Struct):
    ruin: Ruin
    broken: Ints
    """Room for the deliveries that a move may put before their pickups."""

    # The path from `first` to `last` goes after `place`, which comes before it.
    first: int = 0
    last: int = 0
    place: int = 0
    turned: bool = False


def moves(job: Reconnection) -> CompiledMoves:
    return CompiledMoves(job, _propose, _keep, _undo)


@move
def _propose(job: Reconnection, threshold: float) -> float:
    ruin, route = job.ruin, job.ruin.route
    if len(ruin.removed) == 0 or ruin.insertion.neighbors == 0 or not _draw(job):
        return math.inf
    broken = _list_broken(job)
    if broken > len(job.broken):
        return math.inf
    before, after = route.now.predecessor[job.first], route.now.successor[job.last]
    move_path(route, job.first, job.last, job.place, job.turned)
    ruin.count = 0
    for at in range(broken):
        remove_job(ruin, job.broken[at])
    _clear_seam(ruin, job.first)
    _clear_seam(ruin, job.last)
    _clear_seam(ruin, before)
    _clear_seam(ruin, after)
    return recreate(ruin, threshold)


@move
def _keep(job: Reconnection) -> None:
    routes.keep(job.ruin.route)


@move
def _undo(job: Reconnection) -> None:
    routes.undo(job.ruin.route)


@step
def _draw(job: Reconnection) -> bool:
    """Choose a move that joins near stops, and say whether there is such a move."""
    ruin, now = job.ruin, job.ruin.route.now
    one = random_stop(ruin)
    other = _neighbor(ruin, one)
    early, late = (one, other) if now.rank[one] < now.rank[other] else (other, one)
    kind, following = random_below(ruin.random, 3), now.successor[early]
    job.place, job.turned = early, kind != _MOVE
    if kind == _MOVE:
        job.first, job.last = late, _neighbor(ruin, following)
    elif kind == _MOVE_REVERSED:
        job.first, job.last = _neighbor(ruin, following), late
    elif early == START or random_below(ruin.random, 2) == 0:
        job.first, job.last = following, late
    else:
        job.place, job.first, job.last = now.predecessor[early], early, now.predecessor[late]
    is_inside = min(job.first, job.last) >= FIRST_PICKUP
    is_path = now.rank[job.place] < now.rank[job.first] <= now.rank[job.last]
    return is_inside and is_path and (job.first != following or job.turned)


@step
def _neighbor(ruin: Ruin, stop: int) -> int:
    known = min(ruin.insertion.neighbors, len(ruin.insertion.near) - 1)
    return ruin.insertion.near[stop, random_below(ruin.random, known)]


@step
def _list_broken(job: Reconnection) -> int:
    """Count the deliveries that would pass their pickups, up to one more than there is room for."""
    route, now = job.ruin.route, job.ruin.route.now
    low, high = now.successor[job.place], job.last if job.turned else now.predecessor[job.first]
    stop, count = job.first, 0
    while now.rank[stop] <= now.rank[job.last]:
        if route.precedences.is_delivery[stop] and has_partner_in(route, stop, low, high):
            if count == len(job.broken):
                return count + 1
            job.broken[count] = stop
            count += 1
        stop = now.successor[stop]
    return count


@step
def _clear_seam(ruin: Ruin, stop: int) -> None:
    wanted = min(ruin.count + random_below(ruin.random, ruin.most + 1), len(ruin.removed))
    if wanted > ruin.count:
        remove_around(ruin, stop, wanted)
