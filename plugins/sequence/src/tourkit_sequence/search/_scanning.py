"""Where a move is tried: at every promising pair of places in a descent, or at a random one."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from tourkit.jit import (
    CompiledMoves,
    Longs,
    Random,
    Struct,
    call_threshold,
    kernel,
    move,
    random_below,
    step,
)
from tourkit.plugin import Run
from tourkit_sequence._nearby import FAR, NEAR, SMALL, Nearby, nearby
from tourkit_sequence._state import OrderState
from tourkit_sequence.order import Order, commit, keep, revert

_FIRST_BATCH = 200_000
"""In places priced, of which a trial takes as many as there are nodes."""


class _Scan(Struct):
    order: Order
    function: int
    variants: int
    """The address of the move, and how many variants it has."""
    neighbors: Nearby
    random: Random
    settled: Longs
    """For each node, the `_surroundings` in which it last had no improving move."""
    place: int = 0
    quiet: int = 0
    """How many places in a row have given no improvement."""
    trials: int = 0


def _new_scan(state: OrderState, function: Any, variants: int, run: Run) -> _Scan:
    return _Scan(
        order=state.order,
        function=function.address,
        variants=variants,
        neighbors=nearby(state.problem, run),
        random=Random(state=run.new_seed()),
        settled=np.full(state.problem.size, -1),
    )


def descend(state: OrderState, function: Any, variants: int, run: Run) -> None:
    """Make the first improving move found, until there is none."""
    scan = state.workspace((function, variants), lambda: _new_scan(state, function, variants, run))
    scan.quiet = 0
    for trials in run.batches(1 + _FIRST_BATCH // state.problem.size):
        if _descend(scan, trials):
            return


def random_moves(state: OrderState, function: Any, variants: int, run: Run) -> CompiledMoves:
    return CompiledMoves(_new_scan(state, function, variants, run), _propose, _keep, _undo)


@step
def _improves(scan: _Scan, here: int, there: int) -> bool:
    """Make the first variant that lowers the cost. A feasible order stays feasible."""
    order = scan.order
    if here == there:
        return False
    order.here, order.there = here, there
    order.threshold = order.cost - 1e-12 * abs(order.cost)
    scan.trials += scan.variants
    for variant in range(scan.variants):
        order.variant = variant
        is_cheaper = call_threshold(scan.function, order.data, order) < order.threshold
        if is_cheaper and (order.violation > 0 or order.trial_violation == 0):
            commit(order)
            return True
        revert(order)
    return False


@step
def _surroundings(order: Order, place: int) -> int:
    """One number for the two nodes beside a place, whichever of them comes first."""
    before, after = order.nodes[max(place - 1, 0)], order.nodes[place + 1]
    return min(before, after) * order.size + max(before, after)


@step
def _improves_at(scan: _Scan, here: int) -> bool:
    """Try a node beside its neighbours, nearby in the order, and at both ends.

    A node that has no move in a large, feasible order rests until one of those beside it changes.
    """
    order, node = scan.order, scan.order.nodes[here]
    count, is_feasible = scan.neighbors.count, order.violation == 0
    if scan.settled[node] == _surroundings(order, here):
        return False
    reach = NEAR if count > 0 and is_feasible else FAR
    low, high = max(order.movable, here - reach), min(order.size - 1, here + reach)
    for rank in range(count):
        there = order.position[scan.neighbors.nodes[node, rank]]
        if (there < low or there > high) and _improves(scan, here, there):
            return True
    for there in range(low, high + 1):
        if _improves(scan, here, there):
            return True
    if _improves(scan, here, order.movable - 1) or _improves(scan, here, order.size):
        return True
    if is_feasible and order.size > SMALL:
        scan.settled[node] = _surroundings(order, here)
    return False


@kernel
def _descend(scan: _Scan, trials: int) -> bool:
    """Go round the places for about so many trials. Say whether a whole round gave nothing."""
    order, scan.trials = scan.order, 0
    while scan.quiet < order.size - order.movable:
        if scan.trials >= trials:
            return False
        scan.place = scan.place + 1 if scan.place + 1 < order.size else order.movable
        scan.quiet = 0 if _improves_at(scan, scan.place) else scan.quiet + 1
    return True


@move
def _propose(scan: _Scan, threshold: float) -> float:
    """Try a random node beside a neighbour, nearby in the order, or anywhere."""
    order, random = scan.order, scan.random
    places, count = order.size - order.movable, scan.neighbors.count
    if places < 2:
        return math.inf
    here, sort = order.movable + random_below(random, places), random_below(random, 8)
    if sort < 5 and count > 0:
        there = order.position[scan.neighbors.nodes[order.nodes[here], random_below(random, count)]]
    elif sort < 7 and (count > 0 or sort < 3):
        there = here - 2 * NEAR + random_below(random, 4 * NEAR + 1)
        there = max(order.movable - 1, min(there, order.size))
    else:
        there = order.movable - 1 + random_below(random, places + 2)
    if here == there:
        return math.inf
    order.here, order.there, order.threshold = here, there, threshold
    order.variant = random_below(random, scan.variants)
    cost: float = call_threshold(scan.function, order.data, order)
    return cost


@move
def _keep(scan: _Scan) -> None:
    """Make the proposed move."""
    commit(scan.order)
    keep(scan.order)


@move
def _undo(scan: _Scan) -> None:
    """Take the proposed move back."""
    revert(scan.order)
