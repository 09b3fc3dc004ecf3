"""The improving moves around a node, and random changes."""

import math

from tourkit.jit import kernel, move, random_below, step
from tourkit_graph.kernels.queue import pop, push
from tourkit_ring_star import ring as rings
from tourkit_ring_star.ring import NONE, Ring, beside, detour, is_off, link_change, toggle

_LONGEST_SWAPPED, _MOST_TOGGLED = 50, 12


@kernel
def descend(ring: Ring, first: int, stop: int) -> None:
    """Make improving moves at a range of nodes and at those queued, until none is left."""
    for node in range(first, stop):
        push(ring.queue, node)
    while ring.queue.length > 0:
        node = pop(ring.queue)
        if is_off(ring, node):
            _try_adding(ring, node)
        elif not (_try_flips(ring, node, False) or _try_flips(ring, node, True)) and node != 0:
            left, right = beside(ring, node, False), beside(ring, node, True)
            if link_change(ring, NONE, node) < detour(ring, left, node, right):
                toggle(ring, node, left)


@step
def _cheapest_place(ring: Ring, node: int) -> int:
    """The ring's node after which this one adds least."""
    least, best, left = math.inf, 0, 0
    for _ in range(ring.size):
        right = beside(ring, left, True)
        if detour(ring, left, node, right) < least:
            least, best = detour(ring, left, node, right), left
        left = right
    return best


@step
def _try_adding(ring: Ring, node: int) -> None:
    """Add a node where it costs least, or else in place of its hub, if that gains."""
    left, hub = _cheapest_place(ring, node), ring.hubs.values[2 * node]
    if detour(ring, left, node, beside(ring, left, True)) + link_change(ring, node, NONE) < 0:
        toggle(ring, node, left)
    elif hub != 0:
        left, right = beside(ring, hub, False), beside(ring, hub, True)
        longer = detour(ring, left, node, right) - detour(ring, left, hub, right)
        if longer + link_change(ring, node, hub) < 0:
            toggle(ring, node, hub)
            toggle(ring, hub, left)


@step
def _try_flips(ring: Ring, node: int, forward: bool) -> bool:
    """Make a 2-opt move that gains, and replaces a node's edge on one side by a shorter one."""
    lengths, side = ring.lengths, beside(ring, node, forward)
    for rank in range(len(lengths)):
        near = ring.nearest[node, rank]
        gain, beyond = lengths[node, side] - lengths[node, near], beside(ring, near, forward)
        if gain <= 0:
            break
        if near not in (node, beyond) and gain + lengths[near, beyond] > lengths[side, beyond]:
            rings.flip(ring, node if forward else beyond, near if forward else side)
            return True
    return False


@kernel
def kick(ring: Ring) -> None:
    """Near a random node: add some nodes, swap two stretches, or drop one."""
    random, nodes = ring.random, len(ring.lengths)
    node, count = random_below(random, nodes), random_below(random, _MOST_TOGGLED)
    hub = ring.hubs.values[2 * node]
    if is_off(ring, node) and random_below(random, 2):
        for rank in range(min(count + 1, nodes)):
            if is_off(ring, ring.nearest[node, rank]):
                _add_or_drop(ring, ring.nearest[node, rank])
    elif ring.size >= 4 and random_below(random, 2):
        longest = min(_LONGEST_SWAPPED, ring.size // 2 - 1)
        middle = _ahead(ring, hub, longest)
        last = _ahead(ring, middle, longest)
        first, second = beside(ring, hub, True), beside(ring, middle, True)
        for tail, head in ((middle, beside(ring, last, True)), (hub, second), (last, first)):
            rings.join(ring, tail, head)
            push(ring.queue, tail)
            push(ring.queue, head)
    else:
        for _ in range(min(random_below(random, 2 * count + 1) + 1, ring.size)):
            hub, dropped = beside(ring, hub, True), hub
            _add_or_drop(ring, dropped)


@step
def _ahead(ring: Ring, node: int, most: int) -> int:
    """A random node from one to so many steps on."""
    for _ in range(1 + random_below(ring.random, most)):
        node = beside(ring, node, True)
    return node


@step
def _add_or_drop(ring: Ring, node: int) -> None:
    """Add a node where it costs least, or drop it. The first one stays."""
    if node != 0:
        left = _cheapest_place(ring, node) if is_off(ring, node) else beside(ring, node, False)
        toggle(ring, node, left)


@move
def propose_kick(ring: Ring, threshold: float) -> float:
    """Kick, and descend."""
    kick(ring)
    descend(ring, 0, 0)
    return ring.cost


@move
def propose_small(ring: Ring, threshold: float) -> float:
    """Add or drop a node, or make a 2-opt move at it."""
    node = random_below(ring.random, len(ring.lengths))
    if is_off(ring, node) or ring.size < 4 or random_below(ring.random, 2):
        _add_or_drop(ring, node)
    else:
        rings.flip(ring, node, _ahead(ring, beside(ring, node, True), ring.size // 2 - 1))
    return ring.cost


@move
def keep(ring: Ring) -> None:
    """Keep the move."""
    rings.settle(ring, True)


@move
def undo(ring: Ring) -> None:
    """Take the move back."""
    rings.settle(ring, False)
