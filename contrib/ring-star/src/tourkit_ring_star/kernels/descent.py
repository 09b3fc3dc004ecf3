"""The improving moves around one node."""

import math

from tourkit.jit import kernel, step
from tourkit_graph.kernels.queue import pop, push
from tourkit_ring_star.kernels.ring import OFF, Ring, add, beside, detour, drop, link_change, turn

_BREADTH = 4


@kernel
def improve_each(ring: Ring, first: int, stop: int) -> None:
    for node in range(first, stop):
        push(ring.queue, node)
        settle(ring)


@step
def settle(ring: Ring) -> None:
    now = ring.now
    while ring.queue.length > 0:
        node = pop(ring.queue)
        if now.place[node] == OFF:
            _try_adding(ring, node)
        elif not (_try_chains(ring, node, -1) or _try_chains(ring, node, 1)) and node != 0:
            saving = detour(ring, beside(now, node, -1), node, beside(now, node, 1))
            if link_change(ring, OFF, node) < saving:
                drop(ring, node)


@step
def cheapest_place(ring: Ring, node: int) -> int:
    now, least, best = ring.now, math.inf, 0
    for at in range(now.size):
        price = detour(ring, now.order[at], node, beside(now, now.order[at], 1))
        if price < least:
            least, best = price, now.order[at]
    return best


@step
def _try_adding(ring: Ring, node: int) -> None:
    """Beside its hub's place or in it."""
    now, left, hub = ring.now, cheapest_place(ring, node), ring.now.hub[node]
    if detour(ring, left, node, beside(now, left, 1)) + link_change(ring, node, OFF) < 0:
        add(ring, node, left)
    elif hub != 0:
        left, right = beside(now, hub, -1), beside(now, hub, 1)
        longer = detour(ring, left, node, right) - detour(ring, left, hub, right)
        if longer + link_change(ring, node, hub) < 0:
            add(ring, node, hub)
            drop(ring, hub)


@step
def _try_chains(ring: Ring, anchor: int, way: int) -> bool:
    """Cut an edge at the anchor, and turn one stretch after another until the ring is shorter."""
    now, before, start = ring.now, ring.now.cost, beside(ring.now, anchor, way)
    for skipped in range(_BREADTH):
        loose, depth, end = start, 0, _next_end(ring, anchor, start, OFF, before, skipped)
        if end == OFF:
            break
        while end != OFF and depth < len(ring.trail):
            turn(ring, anchor, loose, end)
            ring.trail[depth], depth = loose, depth + 1
            if now.cost < before:
                for back in range(depth):
                    push(ring.queue, ring.trail[back])
                push(ring.queue, end)
                push(ring.queue, anchor)
                return True
            loose, end = end, _next_end(ring, anchor, end, loose, before, 0)
        for back in range(depth - 1, -1, -1):
            turn(ring, anchor, loose, ring.trail[back])
            loose = ring.trail[back]
    return False


@step
def _next_end(ring: Ring, anchor: int, loose: int, last: int, before: float, skipped: int) -> int:
    """The end of a stretch whose turning joins the loose node to a near one, and keeps a gain."""
    now, way = ring.now, -1 if beside(ring.now, anchor, 1) == loose else 1
    gain = before - now.cost + ring.alpha * ring.lengths[anchor, loose]
    for rank in range(len(now.hub)):
        near = ring.nearest[loose, rank]
        if ring.alpha * ring.lengths[loose, near] >= gain:
            break
        if now.place[near] != OFF and near != loose and near != anchor:
            end = beside(now, near, way)
            skipped -= end != loose and end != last
            if skipped < 0:
                return end
    return OFF
