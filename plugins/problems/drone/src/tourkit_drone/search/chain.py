"""Chains of exchanges, in the manner of Lin and Kernighan, that also add and drop nodes.

A chain cuts one arc. That leaves a stem from its `head` to a loose tail, and each step gives the
tail a new arc and leaves another node loose:

- a jump to a node off the route adds it;
- a jump to the tail itself drops it;
- a jump to any other node splits a cycle off the stem, or takes that cycle back in;
- a turn reverses the end of the stem.

The chain closes by an arc from the tail to the head, if no cycle is split off.
"""

import math

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Random, Struct, random_below, step, zeros
from tourkit_drone.search.roads import is_terminal, near_stop
from tourkit_drone.search.route import Route, add, cheapest_service, drop, link
from tourkit_graph.kernels.queue import Queue, new_queue

_ADD, _DROP, _JUMP, _TURN, _NONE = range(5)
_RARELY = 16
"""One step in so many of a random chain tries all the arcs, and not just the lightest."""


class Chain(Struct):
    route: Route
    random: Random
    queue: Queue
    """The nodes at which chains have closed, and which a descent has yet to look at."""
    depth: int
    slack: float = 0.0
    """By how much the first two steps may pass the threshold."""
    effort: int
    """The most steps that one search tries."""
    reach: int
    """The farthest that a step looks along the route. At 0 it only adds and drops."""
    is_random: bool = False

    head: int = 0
    is_split: bool = False
    is_held: Bytes
    """Whether the chain has made the arc out of a node, and so may not cut it."""
    # For each step: the tail, the options left, the one taken, and the arc that it cut.
    tails: Ints
    option: Ints
    options_left: Ints
    breadth: Ints
    kinds: Ints
    others: Ints
    cut_legs: Floats
    cut_backs: Floats


def new_chain(route: Route, seed: int, depth: int = 10, effort: int = 16, reach: int = 50) -> Chain:
    """The workspace for chains on a route. They are not random until `is_random` is set."""
    steps = ("tails", "option", "options_left", "breadth", "kinds", "others")
    return Chain(
        route=route,
        random=Random(state=seed),
        queue=new_queue(route.roads.size),
        depth=depth,
        effort=effort,
        reach=reach,
        is_held=np.zeros(route.roads.size),
        **zeros(depth + 1, *steps, "cut_legs", "cut_backs"),
    )


@step
def open_level(chain: Chain, level: int, tail: int) -> None:
    """Lay out a tail's options: a jump and a turn for each arc, and a drop."""
    first = chain.route.roads.onward.first
    breadth = near_stop(chain.route.roads, tail) - first[tail]
    if chain.is_random and random_below(chain.random, _RARELY) == 0:
        breadth = first[tail + 1] - first[tail]
    chain.tails[level], chain.breadth[level] = tail, breadth
    chain.options_left[level] = options = 2 * breadth + 1
    chain.option[level] = random_below(chain.random, options) if chain.is_random else 0


@step
def advance(chain: Chain, level: int, threshold: float) -> bool:
    """Take the next option that leaves the open chain within the threshold, if there is one."""
    route, tail, breadth = chain.route, chain.tails[level], chain.breadth[level]
    roads = route.roads
    allowance = threshold - route.cost + chain.slack * (level < 2)
    option, first = chain.option[level], roads.onward.first[tail]
    for left in range(chain.options_left[level] - 1, -1, -1):
        option = option - 1 if option > 0 else 2 * breadth
        kind, other, leg, back = _NONE, tail, 0.0, 0.0
        if option == 2 * breadth:
            if _may_drop(chain, tail, allowance):
                kind = _DROP
        else:
            arc = first + breadth - 1 - (option >> 1)
            other, leg, back = (
                roads.onward.nodes[arc],
                roads.onward.weights[arc],
                roads.backward[arc],
            )
            if not option & 1:
                if back < allowance and _may_turn(chain, tail, other, allowance - back):
                    kind, leg, back = _TURN, back, leg
            elif leg < allowance + route.service[other] and _may_jump(chain, tail, other):
                kind = _JUMP if route.is_on[other] else _ADD
        if kind != _NONE:
            chain.option[level], chain.options_left[level] = option, left
            _take(chain, level, kind, other, leg, back)
            return True
    return False


@step
def _may_drop(chain: Chain, tail: int, allowance: float) -> bool:
    """Whether the tail may leave the route, and be served for less than the allowance."""
    route = chain.route
    if tail == chain.head or chain.is_held[route.predecessor[tail]]:
        return False
    return not is_terminal(route.roads, tail) and cheapest_service(route, tail) < allowance


@step
def _may_jump(chain: Chain, tail: int, other: int) -> bool:
    """While a cycle is split off, a jump within the route has to land on it."""
    route = chain.route
    if other == chain.head or chain.is_held[route.predecessor[other]]:
        return False
    if not route.is_on[other]:
        return True
    if not chain.is_split:
        return chain.reach > 0
    # Walk on from both. The stem is a cycle too, by the arc that would close the chain.
    from_tail, from_other = tail, other
    for _ in range(chain.reach + chain.depth):
        from_tail, from_other = route.successor[from_tail], route.successor[from_other]
        if from_tail == other or from_other == tail:
            return False
        if from_tail == tail or from_other == other:
            return True
    return False


@step
def _may_turn(chain: Chain, tail: int, pivot: int, allowance: float) -> bool:
    """Whether the pivot lies shortly before the tail, and all between them can turn round."""
    route = chain.route
    node = route.predecessor[tail]
    if node == pivot or chain.is_held[pivot] or not route.is_on[pivot]:
        return False
    for _ in range(chain.reach):
        allowance -= route.back[node] - route.leg[node]
        node = route.predecessor[node]
        if allowance <= 0 or node == pivot:
            break
    return allowance > 0 and node == pivot


@step
def _take(chain: Chain, level: int, kind: int, other: int, leg: float, back: float) -> None:
    """Note the arc that a step cuts, make the step, and open the next level at the loose node."""
    route, tail = chain.route, chain.tails[level]
    cut = other if kind == _TURN else route.predecessor[other]
    loose = route.successor[other] if kind == _TURN else cut
    chain.kinds[level], chain.others[level] = kind, other
    chain.cut_legs[level], chain.cut_backs[level] = route.leg[cut], route.back[cut]
    _exchange(chain, kind, tail, loose, other, leg, back)
    chain.is_held[holder(chain, level)] += 1
    open_level(chain, level + 1, loose)


@step
def retreat(chain: Chain, level: int) -> None:
    """Take back the step of a level, which has to be the last one made."""
    kind, tail, other = chain.kinds[level], chain.tails[level], chain.others[level]
    chain.is_held[holder(chain, level)] -= 1
    leg, back = chain.cut_legs[level], chain.cut_backs[level]
    _exchange(chain, kind, chain.tails[level + 1], tail, other, leg, back)


@step
def holder(chain: Chain, level: int) -> int:
    """The tail of the arc that a step has made."""
    return chain.others[level] if chain.kinds[level] == _TURN else chain.tails[level]


@step
def _exchange(
    chain: Chain, kind: int, tail: int, loose: int, other: int, leg: float, back: float
) -> None:
    """Make a step. With `tail` and `loose` swapped, it takes the step back."""
    route = chain.route
    if kind == _TURN:
        _turn(route, other, tail, leg, back)
    else:
        link(route, tail, other, leg, back)
    link(route, loose, chain.head, 0.0, math.inf)
    if kind == _JUMP:
        chain.is_split = not chain.is_split
    elif kind != _TURN and route.is_on[other]:
        drop(route, other)
    elif kind != _TURN:
        add(route, other)


@step
def _turn(route: Route, pivot: int, tail: int, leg: float, back: float) -> None:
    """Go from the pivot to the tail, and from there backwards."""
    last, node = pivot, tail
    while node != pivot:
        before = route.predecessor[node]
        next_leg, next_back = route.back[before], route.leg[before]
        link(route, last, node, leg, back)
        last, node, leg, back = node, before, next_leg, next_back
