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


def moves(change: Reconnection) -> CompiledMoves:
    return CompiledMoves(change, _propose, _keep, _undo)


@move
def _propose(change: Reconnection, threshold: float) -> float:
    """Move a random path, and reinsert the jobs that this breaks and some beside the new legs."""
    ruin, route = change.ruin, change.ruin.route
    if len(ruin.removed) == 0 or ruin.insertion.neighbors == 0 or not _draw(change):
        return math.inf
    broken = _list_broken(change)
    if broken > len(change.broken):
        return math.inf
    before, after = route.now.predecessor[change.first], route.now.successor[change.last]
    move_path(route, change.first, change.last, change.place, change.turned)
    ruin.count = 0
    for at in range(broken):
        remove_job(ruin, change.broken[at])
    _clear_seam(ruin, change.first)
    _clear_seam(ruin, change.last)
    _clear_seam(ruin, before)
    _clear_seam(ruin, after)
    return recreate(ruin, threshold)


@move
def _keep(change: Reconnection) -> None:
    """Accept the move that is on the route."""
    routes.keep(change.ruin.route)


@move
def _undo(change: Reconnection) -> None:
    """Take back the move that is on the route."""
    routes.undo(change.ruin.route)


@step
def _draw(change: Reconnection) -> bool:
    """Choose a move that joins near stops, and say whether there is such a move."""
    ruin, now = change.ruin, change.ruin.route.now
    one = random_stop(ruin)
    other = _neighbor(ruin, one)
    early, late = (one, other) if now.rank[one] < now.rank[other] else (other, one)
    kind, following = random_below(ruin.random, 3), now.successor[early]
    change.place, change.turned = early, kind != _MOVE
    if kind == _MOVE:
        change.first, change.last = late, _neighbor(ruin, following)
    elif kind == _MOVE_REVERSED:
        change.first, change.last = _neighbor(ruin, following), late
    elif early == START or random_below(ruin.random, 2) == 0:
        change.first, change.last = following, late
    else:
        change.place = now.predecessor[early]
        change.first, change.last = early, now.predecessor[late]
    is_inside = min(change.first, change.last) >= FIRST_PICKUP
    is_path = now.rank[change.place] < now.rank[change.first] <= now.rank[change.last]
    return is_inside and is_path and (change.first != following or change.turned)


@step
def _neighbor(ruin: Ruin, stop: int) -> int:
    """A random one of a stop's nearest others. The lists may not be empty."""
    known = min(ruin.insertion.neighbors, len(ruin.insertion.near) - 1)
    return ruin.insertion.near[stop, random_below(ruin.random, known)]


@step
def _list_broken(change: Reconnection) -> int:
    """Count the deliveries that would pass their pickups, up to one more than there is room for."""
    route, now = change.ruin.route, change.ruin.route.now
    low = now.successor[change.place]
    high = change.last if change.turned else now.predecessor[change.first]
    stop, count = change.first, 0
    while now.rank[stop] <= now.rank[change.last]:
        if route.precedences.is_delivery[stop] and has_partner_in(route, stop, low, high):
            if count == len(change.broken):
                return count + 1
            change.broken[count] = stop
            count += 1
        stop = now.successor[stop]
    return count


@step
def _clear_seam(ruin: Ruin, stop: int) -> None:
    """Remove a random number of jobs around the end of a new leg."""
    wanted = min(ruin.count + random_below(ruin.random, ruin.most + 1), len(ruin.removed))
    if wanted > ruin.count:
        remove_around(ruin, stop, wanted)
