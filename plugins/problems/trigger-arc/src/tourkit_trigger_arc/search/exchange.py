"""Two neighbouring stretches change places, and keep their direction: A B C D becomes A C B D.

Only the moves whose three new arcs exist are looked at. An arc keeps its cost if its trigger lies
in its own stretch, and no stretch is searched that is known to hold no trigger of it.
"""

import math

import numpy as np

from tourkit.jit import CompiledMoves, Ints, Random, Struct, kernel, move, random_below, step, zeros
from tourkit_trigger_arc.layout import arc_between, relation
from tourkit_trigger_arc.search.tour import Tour, keep, reprice

_NOISE = 1e-12


class Exchange(Struct):
    tour: Tour
    random: Random
    longest: int
    """The most nodes in the shorter of the two stretches."""
    starts: Ints
    stops: Ints
    """The positions of the arcs of A, C, B and D."""
    joints: Ints
    """The new arcs between them."""
    is_pending: bool = False
    moved: Ints


def new_exchange(tour: Tour, seed: int, longest: int) -> Exchange:
    pieces = zeros(4, "starts", "stops", "joints")
    random, moved = Random(state=seed), np.zeros(len(tour.order))
    return Exchange(tour=tour, random=random, longest=longest, moved=moved, **pieces)


@step
def _cost(exchange: Exchange, first: int, onto_c: int, onto_d: int, threshold: float) -> float:
    """The cost after the move that cuts the arc at `first` and has two given new arcs, or `inf`."""
    tour, layout, starts, stops = (
        exchange.tour,
        exchange.tour.layout,
        exchange.starts,
        exchange.stops,
    )
    second, third = tour.position[layout.heads[onto_c]] - 1, tour.position[layout.heads[onto_d]] - 1
    if not first < second < third or min(second - first, third - second) > exchange.longest:
        return math.inf
    onto_b = arc_between(layout, tour.order[third], tour.order[first + 1])
    if onto_b == len(layout.heads):
        return math.inf
    starts[1], starts[2], starts[3] = second + 1, first + 1, third + 1
    stops[0], stops[1], stops[2], stops[3] = first, third, second, len(tour.order) - 1
    exchange.joints[0], exchange.joints[1], exchange.joints[2] = onto_c, onto_b, onto_d
    cost, hope = tour.cost - tour.paid[first] - tour.paid[second] - tour.paid[third], 0.0
    for piece in range(3):
        cost += _price(exchange, exchange.joints[piece], piece, -1)
        hope += tour.slack[starts[piece + 1]] - tour.slack[stops[piece + 1]]
    for piece in range(1, 4):
        for at in range(starts[piece], stops[piece]):
            if cost - hope > threshold:
                return math.inf
            hope -= tour.slack[at] - tour.slack[at + 1]
            if tour.source[at] < starts[piece]:
                cost += _price(exchange, tour.arcs[at], piece - 1, at) - tour.paid[at]
    return cost


@step
def _price(exchange: Exchange, arc: int, latest: int, was_at: int) -> float:
    """What an arc costs after the pieces up to `latest`. A joint was at -1."""
    tour, layout = exchange.tour, exchange.tour.layout
    is_target = layout.first_relation[arc] < layout.first_relation[arc + 1]
    for piece in range(latest if is_target else -1, -1, -1):
        found, at = relation(layout, exchange.joints[piece], arc), exchange.stops[piece]
        if at <= was_at:
            at = min(at, tour.source[was_at] + 1)
        while found < 0 and at > exchange.starts[piece]:
            at -= 1
            found = relation(layout, tour.arcs[at], arc)
        if found >= 0:
            return layout.new_costs[found]
    return layout.costs[arc]


@step
def _make(exchange: Exchange) -> None:
    """Make the move that `_cost` last laid out."""
    order, first = exchange.tour.order, exchange.starts[2]
    count, shift = exchange.starts[3] - first, exchange.starts[1] - first
    for at in range(count):
        exchange.moved[at] = order[first + (at + shift) % count]
    for at in range(count):
        order[first + at] = exchange.moved[at]
    reprice(exchange.tour, first - 1)


@kernel
def improve(exchange: Exchange, first: int) -> bool:
    """Make an improving move that cuts the arc at a position first, if there is one."""
    tour, first_arc, heads = (
        exchange.tour,
        exchange.tour.layout.first_arc,
        exchange.tour.layout.heads,
    )
    tail, threshold = tour.order[first], tour.cost - _NOISE * (abs(tour.cost) + tour.slack[0])
    for onto_c in range(first_arc[tail], first_arc[tail + 1]):
        if tour.position[heads[onto_c]] > first + 1:
            loose = tour.order[tour.position[heads[onto_c]] - 1]
            for onto_d in range(first_arc[loose], first_arc[loose + 1]):
                if _cost(exchange, first, onto_c, onto_d, threshold) < threshold:
                    _make(exchange)
                    return True
    return False


@step
def _draw(exchange: Exchange, threshold: float) -> float:
    """The `_cost` of a random move, which is not yet made; `inf` if the draw is no move."""
    tour = exchange.tour
    first = random_below(exchange.random, len(tour.order) - 1)
    onto_c = _cheap_arc(exchange, tour.order[first])
    if onto_c < 0:
        return math.inf
    onto_d = _cheap_arc(exchange, tour.order[tour.position[tour.layout.heads[onto_c]] - 1])
    return math.inf if onto_d < 0 else _cost(exchange, first, onto_c, onto_d, threshold)


@step
def _cheap_arc(exchange: Exchange, tail: int) -> int:
    """A random arc out of a node, with the cheap ones more likely; or -1."""
    layout, random = exchange.tour.layout, exchange.random
    count = layout.first_arc[tail + 1] - layout.first_arc[tail]
    rank = random_below(random, random_below(random, count) + 1)
    return layout.by_cost[layout.first_arc[tail] + rank] if count > 0 else -1


@kernel
def kick(exchange: Exchange, count: int) -> None:
    """Make so many random moves, if they are to be found."""
    for _ in range(1000 * count):
        if count > 0 and _draw(exchange, math.inf) < math.inf:
            _make(exchange)
            count -= 1
        if count == 0:
            return


def moves(exchange: Exchange) -> CompiledMoves:
    return CompiledMoves(exchange, _propose, _keep, _undo)


@move
def _propose(exchange: Exchange, threshold: float) -> float:
    """Draw a move and give its cost. The tour stays as it is until the move is kept."""
    cost = _draw(exchange, threshold)
    exchange.is_pending = cost < math.inf
    return cost


@move
def _keep(exchange: Exchange) -> None:
    """Make the move that was proposed, if it was one."""
    if exchange.is_pending:
        _make(exchange)
    keep(exchange.tour)


@move
def _undo(_exchange: Exchange) -> None:
    """A proposal has changed nothing."""
