"""What the neighborhoods share: a round of the stops, and the random move that is on offer."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from tourkit.jit import CompiledMoves, Random, Struct, move, random_below, step
from tourkit.plugin import Run
from tourkit_pickup_delivery.search import route as routes
from tourkit_pickup_delivery.search.insertion import Insertion, new_insertion
from tourkit_pickup_delivery.search.route import Route

if TYPE_CHECKING:
    from tourkit_pickup_delivery.search.state import RouteState

_NEIGHBORS = 8


class Scan(Struct):
    route: Route
    insertion: Insertion
    longest: int
    random: Random
    stop: int = 0
    """The stop that was looked at last."""
    fruitless: int = 0
    """How many stops in a row have offered no gain."""


def _new_scan(state: RouteState, insertion: Insertion, longest: int, seed: int) -> Scan:
    return Scan(route=state.route, insertion=insertion, longest=longest, random=Random(state=seed))


def descend(
    state: RouteState, run: Run, improve: Callable[[Scan, int], bool], longest: int = 1
) -> None:
    """Call a neighborhood's kernel until a whole round of the stops has gained nothing."""
    scan = state.workspace(
        (improve, longest), lambda: _new_scan(state, new_insertion(state.route), longest, 0)
    )
    scan.fruitless = 0
    for looks in run.batches(first=1 + 50_000 // state.stops.count):
        if improve(scan, looks):
            return


def moves(state: RouteState, run: Run, propose: Any, longest: int = 1) -> CompiledMoves:
    """Random moves that `propose` makes on the route at once."""
    insertion = new_insertion(state.route, state.stops.near(run), _NEIGHBORS)
    return CompiledMoves(
        _new_scan(state, insertion, longest, run.new_seed()), propose, _keep, _undo
    )


@move
def _keep(scan: Scan) -> None:
    """Accept the move that is on the route."""
    routes.keep(scan.route)


@move
def _undo(scan: Scan) -> None:
    """Take back the move that is on the route."""
    routes.undo(scan.route)


@step
def next_stop(scan: Scan) -> int:
    """The next stop to look at, or -1 at a local optimum."""
    count = len(scan.route.touched)
    scan.stop, scan.fruitless = (scan.stop + 1) % count, scan.fruitless + 1
    return scan.stop if scan.fruitless <= count else -1


@step
def random_neighbor(scan: Scan, stop: int) -> int:
    """One of the stops nearest to this one, or itself if none is known."""
    if scan.insertion.neighbors == 0:
        return stop
    return scan.insertion.near[stop, random_below(scan.random, scan.insertion.neighbors)]
