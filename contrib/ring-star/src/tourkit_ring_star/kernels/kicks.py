"""Random changes."""

from tourkit.jit import kernel, move, random_below, step
from tourkit_graph.kernels.queue import push
from tourkit_ring_star.kernels.descent import cheapest_place, settle
from tourkit_ring_star.kernels.ring import OFF, Ring, add, beside, copy, drop, turn

_LONGEST_SWAPPED, _MOST_TOGGLED = 50, 12


@kernel
def kick(ring: Ring) -> None:
    now = ring.now
    node, count = random_below(ring.random, len(now.hub)), random_below(ring.random, _MOST_TOGGLED)
    if now.place[node] == OFF and random_below(ring.random, 2):
        for rank in range(min(count + 1, len(now.hub))):
            if now.place[ring.nearest[node, rank]] == OFF:
                _toggle(ring, ring.nearest[node, rank])
    elif now.size >= 4 and random_below(ring.random, 2):
        _swap_stretches(ring, now.hub[node])
    else:
        node = now.hub[node]
        for _ in range(min(random_below(ring.random, 2 * count + 1) + 1, now.size)):
            node, dropped = beside(now, node, 1), node
            _toggle(ring, dropped)


@step
def _toggle(ring: Ring, node: int) -> None:
    if ring.now.place[node] == OFF:
        add(ring, node, cheapest_place(ring, node))
    elif node != 0:
        drop(ring, node)


@step
def _swap_stretches(ring: Ring, anchor: int) -> None:
    now = ring.now
    longest = min(_LONGEST_SWAPPED, now.size // 2 - 1)
    a, b = beside(now, anchor, 1), beside(now, anchor, 1 + random_below(ring.random, longest))
    c, d = beside(now, b, 1), beside(now, b, 1 + random_below(ring.random, longest))
    for node in (anchor, a, b, c, d, beside(now, d, 1)):
        push(ring.queue, node)
    turn(ring, anchor, a, d)
    turn(ring, anchor, d, c)
    turn(ring, d, b, a)


@move
def propose_kick(ring: Ring, threshold: float) -> float:
    kick(ring)
    settle(ring)
    return ring.now.cost


@move
def propose_small(ring: Ring, threshold: float) -> float:
    """Add or drop a node, or make a 2-opt move at it."""
    now = ring.now
    node, way = random_below(ring.random, len(now.hub)), random_below(ring.random, 2 * now.size)
    if now.place[node] == OFF or not 2 <= way < now.size - 1:
        _toggle(ring, node)
    else:
        turn(ring, node, beside(now, node, 1), beside(now, node, way))
    return now.cost


@move
def keep(ring: Ring) -> None:
    copy(ring.now, ring.kept)


@move
def undo(ring: Ring) -> None:
    copy(ring.kept, ring.now)
