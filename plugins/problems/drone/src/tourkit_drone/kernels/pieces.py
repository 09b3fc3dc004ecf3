"""A route that has fallen into several cycles, and how to make one of them again."""

import math

from tourkit.jit import Ints, Longs, Struct, step, zeros
from tourkit_drone.kernels.roads import arc_weight, near_stop
from tourkit_drone.kernels.route import OFF, Route, follow
from tourkit_graph.kernels.queue import Queue, push


class Pieces(Struct):
    route: Route
    queue: Queue
    """Gets the nodes at which pieces have been joined."""
    count: int = 0
    heads: Ints
    lengths: Ints
    """For each piece: one of its nodes, and how many it has."""
    label: Longs
    base: int = 0
    """A node of piece `p` has the label `base + p`. Lower labels are stale."""

    # The cheapest splice so far: an arc out of a piece and one back, each perhaps by a free node.
    price: float = 0.0
    tail: int = 0
    head: int = 0
    out_by: int = 0
    back_by: int = 0


def new_pieces(route: Route, queue: Queue) -> Pieces:
    arrays = zeros(route.roads.size, "heads", "lengths", "label")
    return Pieces(route=route, queue=queue, **arrays)


@step
def survey(pieces: Pieces) -> None:
    """Find the cycles. The route last kept had one, so each has a changed node or the start."""
    route = pieces.route
    pieces.base, pieces.count = pieces.base + route.roads.size, 0
    for change in range(route.changes + 1):
        node = route.changed[change] if change < route.changes else route.roads.start
        if route.is_on[node] and pieces.label[node] < pieces.base:
            pieces.heads[pieces.count] = node
            pieces.lengths[pieces.count] = _mark(pieces, node, pieces.base + pieces.count)
            pieces.count += 1


@step
def _mark(pieces: Pieces, node: int, label: int) -> int:
    length = 0
    while pieces.label[node] != label:
        pieces.label[node], node, length = label, pieces.route.successor[node], length + 1
    return length


@step
def smallest(pieces: Pieces) -> int:
    """The shortest piece that is left."""
    best, left, piece = -1, pieces.count, 0
    while left > 0:
        if pieces.lengths[piece] > 0:
            left -= 1
            if best < 0 or pieces.lengths[piece] < pieces.lengths[best]:
                best = piece
        piece += 1
    return best


@step
def absorb(pieces: Pieces, piece: int) -> bool:
    """Splice a piece into another, or else drop its nodes. Say whether either worked."""
    route, node, length = pieces.route, pieces.heads[piece], pieces.lengths[piece]
    pieces.price = math.inf
    for _ in range(length):
        _weigh_exits(pieces, node)
        node = route.successor[node]
    pieces.lengths[piece], pieces.count = 0, pieces.count - 1
    if pieces.price < math.inf:
        _mark(pieces, node, pieces.label[pieces.head])
        pieces.lengths[pieces.label[node] - pieces.base] += length
        after, before = route.successor[pieces.tail], route.predecessor[pieces.head]
        _join(pieces, pieces.tail, pieces.out_by, pieces.head)
        _join(pieces, before, pieces.back_by, after)
        return True
    if pieces.label[node] == pieces.label[route.roads.start]:
        return False
    for _ in range(length):
        after = route.successor[node]
        follow(route, node, OFF)
        push(pieces.queue, node)
        node = after
    return True


@step
def _weigh_exits(pieces: Pieces, tail: int) -> None:
    route, roads, onward = pieces.route, pieces.route.roads, pieces.route.roads.onward
    for arc in range(onward.first[tail], near_stop(roads, tail)):
        near, price = onward.nodes[arc], onward.weights[arc] - route.leg[tail]
        if not route.is_on[near]:
            for second in range(onward.first[near], near_stop(roads, near)):
                head = onward.nodes[second]
                if route.is_on[head] and pieces.label[head] != pieces.label[tail]:
                    detour = onward.weights[second] - route.owed[near]
                    _weigh_returns(pieces, tail, near, head, price + detour)
        elif pieces.label[near] != pieces.label[tail]:
            _weigh_returns(pieces, tail, OFF, near, price)


@step
def _weigh_returns(pieces: Pieces, tail: int, out_by: int, head: int, price: float) -> None:
    route, roads, onward = pieces.route, pieces.route.roads, pieces.route.roads.onward
    before, after = route.predecessor[head], route.successor[tail]
    price -= route.leg[before]
    if price >= pieces.price:
        return
    least, back_by = arc_weight(roads, before, after), OFF
    for arc in range(onward.first[before], near_stop(roads, before)):
        near = onward.nodes[arc]
        if not route.is_on[near] and near != out_by:
            detour = onward.weights[arc] + arc_weight(roads, near, after) - route.owed[near]
            if detour < least:
                least, back_by = detour, near
    if price + least < pieces.price:
        pieces.price, pieces.tail, pieces.head = price + least, tail, head
        pieces.out_by, pieces.back_by = out_by, back_by


@step
def _join(pieces: Pieces, tail: int, by: int, head: int) -> None:
    if by != OFF:
        follow(pieces.route, by, head)
        pieces.label[by] = pieces.label[head]
        pieces.lengths[pieces.label[by] - pieces.base] += 1
    follow(pieces.route, tail, head if by == OFF else by)
    push(pieces.queue, tail)
    push(pieces.queue, head)
