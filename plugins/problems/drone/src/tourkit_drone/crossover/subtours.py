"""A route that has fallen into several cycles, and how to make one of them again."""

import math

from tourkit.jit import Ints, Longs, Struct, step, zeros
from tourkit_drone.search.roads import arc_weight, near_stop
from tourkit_drone.search.route import OFF, Route, follow
from tourkit_graph.kernels.queue import Queue, push


class Subtours(Struct):
    route: Route
    queue: Queue
    """Gets the nodes at which subtours have been joined."""
    count: int = 0
    heads: Ints
    lengths: Ints
    """For each subtour: one of its nodes, and how many it has."""
    label: Longs
    base: int = 0
    """A node of subtour `p` has the label `base + p`. Lower labels are stale."""

    # The cheapest splice so far: an arc out of a subtour and one back, each perhaps by a free node.
    price: float = 0.0
    tail: int = 0
    head: int = 0
    out_by: int = 0
    back_by: int = 0


def new_subtours(route: Route, queue: Queue) -> Subtours:
    arrays = zeros(route.roads.size, "heads", "lengths", "label")
    return Subtours(route=route, queue=queue, **arrays)


@step
def find_subtours(subtours: Subtours) -> None:
    """Find the cycles. The route last kept had one, so each has a changed node or the start."""
    route = subtours.route
    subtours.base, subtours.count = subtours.base + route.roads.size, 0
    for change in range(route.changes + 1):
        node = route.changed[change] if change < route.changes else route.roads.start
        if route.is_on[node] and subtours.label[node] < subtours.base:
            subtours.heads[subtours.count] = node
            subtours.lengths[subtours.count] = _mark(subtours, node, subtours.base + subtours.count)
            subtours.count += 1


@step
def _mark(subtours: Subtours, node: int, label: int) -> int:
    """Label the cycle through a node, none of which has the label yet. Return its length."""
    length = 0
    while subtours.label[node] != label:
        subtours.label[node], node, length = label, subtours.route.successor[node], length + 1
    return length


@step
def smallest(subtours: Subtours) -> int:
    """The shortest subtour that is left."""
    best, left, subtour = -1, subtours.count, 0
    while left > 0:
        if subtours.lengths[subtour] > 0:
            left -= 1
            if best < 0 or subtours.lengths[subtour] < subtours.lengths[best]:
                best = subtour
        subtour += 1
    return best


@step
def absorb(subtours: Subtours, subtour: int) -> bool:
    """Splice a subtour into another, or else drop its nodes. Say whether either worked."""
    route, node, length = subtours.route, subtours.heads[subtour], subtours.lengths[subtour]
    subtours.price = math.inf
    for _ in range(length):
        _weigh_exits(subtours, node)
        node = route.successor[node]
    subtours.lengths[subtour], subtours.count = 0, subtours.count - 1
    if subtours.price < math.inf:
        _mark(subtours, node, subtours.label[subtours.head])
        subtours.lengths[subtours.label[node] - subtours.base] += length
        after, before = route.successor[subtours.tail], route.predecessor[subtours.head]
        _join(subtours, subtours.tail, subtours.out_by, subtours.head)
        _join(subtours, before, subtours.back_by, after)
        return True
    if subtours.label[node] == subtours.label[route.roads.start]:
        return False
    for _ in range(length):
        after = route.successor[node]
        follow(route, node, OFF)
        push(subtours.queue, node)
        node = after
    return True


@step
def _weigh_exits(subtours: Subtours, tail: int) -> None:
    """Try the splices that leave a subtour by a near arc out of `tail`, or by two."""
    route, roads, onward = subtours.route, subtours.route.roads, subtours.route.roads.onward
    for arc in range(onward.first[tail], near_stop(roads, tail)):
        near, price = onward.nodes[arc], onward.weights[arc] - route.leg[tail]
        if not route.is_on[near]:
            for second in range(onward.first[near], near_stop(roads, near)):
                head = onward.nodes[second]
                if route.is_on[head] and subtours.label[head] != subtours.label[tail]:
                    detour = onward.weights[second] - route.service[near]
                    _weigh_returns(subtours, tail, near, head, price + detour)
        elif subtours.label[near] != subtours.label[tail]:
            _weigh_returns(subtours, tail, OFF, near, price)


@step
def _weigh_returns(subtours: Subtours, tail: int, out_by: int, head: int, price: float) -> None:
    """Complete a splice that costs `price` so far by its cheapest way back. Note it if best."""
    route, roads, onward = subtours.route, subtours.route.roads, subtours.route.roads.onward
    before, after = route.predecessor[head], route.successor[tail]
    price -= route.leg[before]
    if price >= subtours.price:
        return
    least, back_by = arc_weight(roads, before, after), OFF
    for arc in range(onward.first[before], near_stop(roads, before)):
        near = onward.nodes[arc]
        if not route.is_on[near] and near != out_by:
            detour = onward.weights[arc] + arc_weight(roads, near, after) - route.service[near]
            if detour < least:
                least, back_by = detour, near
    if price + least < subtours.price:
        subtours.price, subtours.tail, subtours.head = price + least, tail, head
        subtours.out_by, subtours.back_by = out_by, back_by


@step
def _join(subtours: Subtours, tail: int, by: int, head: int) -> None:
    """Make the arc from `tail` to `head`, by way of a free node unless that is `OFF`."""
    if by != OFF:
        follow(subtours.route, by, head)
        subtours.label[by] = subtours.label[head]
        subtours.lengths[subtours.label[by] - subtours.base] += 1
    follow(subtours.route, tail, head if by == OFF else by)
    push(subtours.queue, tail)
    push(subtours.queue, head)
