"""The descent and the random moves of every neighborhood, which call its functions by address."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from tourkit.jit import CompiledMoves, Struct, call_action, kernel, move, random_below, step
from tourkit.plugin import Run
from tourkit_graph.kernels import tour as orders
from tourkit_graph.kernels.queue import Queue, fill, new_queue, pop, push
from tourkit_tsp.tour._operations import UNLIMITED, Tour, tour_of

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState


class _Callback(Struct):
    """The addresses of a neighborhood's function and of the struct that it takes."""

    tour: Tour
    function: int
    argument: int


class _Descent(Struct):
    callback: _Callback
    queue: Queue
    touches_read: int


def descend(
    owner: object,
    state: TspState,
    run: Run,
    improve: Any,
    neighbors: int = 10,
    wrap: Callable[[Tour], Struct] | None = None,
) -> None:
    """Call the `@move` function `improve(tour)` at each node, and again where edges have changed.

    Only a move that shortens the tour is accepted. The state remembers for `owner`, the component,
    which nodes are done. If `improve` takes a struct of your own, `wrap` makes it from the tour.
    """

    def new_descent() -> _Descent:
        queue = new_queue(state.problem.size)
        fill(queue, state.tour)
        callback = _callback(tour_of(state, run, neighbors), improve, wrap)
        return _Descent(callback=callback, queue=queue, touches_read=state.search.touches)

    descent = state.workspace(owner, new_descent)
    for looks in run.batches(first=256):
        if _look(descent, looks):
            return


def random_moves(
    state: TspState,
    run: Run,
    draw: Any,
    neighbors: int = 10,
    wrap: Callable[[Tour], Struct] | None = None,
) -> CompiledMoves:
    """Moves that call the `@move` function `draw(tour)` at a random node, which has neighbours.

    Only a move within the walk's threshold is accepted. `wrap` is as for `descend`.
    """
    callback = _callback(tour_of(state, run, neighbors), draw, wrap)
    return CompiledMoves(callback, _propose, _keep, _undo)


def _callback(tour: Tour, function: Any, wrap: Callable[[Tour], Struct] | None) -> _Callback:
    argument = tour if wrap is None else wrap(tour)
    if not hasattr(function, "address"):
        raise TypeError(f"{function.__name__} has to be marked @move")
    callback = _Callback(tour=tour, function=function.address, argument=argument.address)
    vars(callback)["kept_alive"] = function, argument
    return callback


@step
def _next_node(descent: _Descent) -> int:
    """The next node to look at, or -1. If the log has overflowed, all are looked at again."""
    search, queue = descent.callback.tour.search, descent.queue
    if search.touches - descent.touches_read > len(search.touched):
        descent.touches_read = search.touches
        for node in range(search.order.size):
            push(queue, node)
    for entry in range(descent.touches_read, search.touches):
        push(queue, search.touched[entry % len(search.touched)])
    descent.touches_read = search.touches
    return pop(queue) if queue.length > 0 else -1


@kernel
def _look(descent: _Descent, looks: int) -> bool:
    """Try to improve at so many nodes, and say whether that was the last of them."""
    callback, tour = descent.callback, descent.callback.tour
    for _ in range(looks):
        tour.node, tour.allowance = _next_node(descent), -1
        if tour.node < 0:
            return True
        call_action(callback.function, callback.argument)
    return False


@step
def _settle(tour: Tour) -> None:
    """Make the present tour the one that an undo returns to."""
    orders.keep(tour.search.order)
    tour.search.kept_length = tour.search.length


@move
def _propose(callback: _Callback, threshold: float) -> float:
    """The cost after a random move, which is made at once if it is within the threshold."""
    tour, search, scale = callback.tour, callback.tour.search, callback.tour.weights.scale
    tour.has_accepted = False
    if tour.outgoing.count == 0:
        return math.inf
    _settle(tour)
    ceiling = max(-float(UNLIMITED), min(threshold * scale, float(UNLIMITED)))
    tour.allowance = math.floor(ceiling) - search.length
    tour.node = random_below(tour.random, tour.size)
    call_action(callback.function, callback.argument)
    return search.length / scale if tour.has_accepted else math.inf


@move
def _keep(callback: _Callback) -> None:
    """Leave the proposed move made."""
    _settle(callback.tour)


@move
def _undo(callback: _Callback) -> None:
    """Take back the proposed move, if it was made."""
    search = callback.tour.search
    if callback.tour.has_accepted:
        orders.undo(search.order)
        search.length = search.kept_length
