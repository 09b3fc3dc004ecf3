"""Ruin and recreate: strings of nodes leave the order, and come back one by one."""

from __future__ import annotations

import numpy as np

from tourkit.jit import Ints, Random, Struct, kernel, move, random_below, shuffle, step
from tourkit.plugin import Run
from tourkit_sequence._state import OrderState
from tourkit_sequence.construction._insertion import ABSENT, Insertion, insert, new_insertion
from tourkit_sequence.order import commit, keep, touch, undo


class Ruin(Struct):
    insertion: Insertion
    random: Random
    most: int
    """The most nodes that a step removes."""
    removed: Ints
    gap: Ints
    """For a removed node, the place of the partial order at which it stood."""


def new_ruin(state: OrderState, most: int, run: Run) -> Ruin:
    removed, gap = np.zeros((2, state.problem.size))
    insertion, random = new_insertion(state, run), Random(state=run.new_seed())
    return Ruin(insertion=insertion, random=random, most=most, removed=removed, gap=gap)


@step
def _choose(ruin: Ruin, wanted: int) -> int:
    """Mark as absent a string at a random node, and others at its neighbours. Count the nodes."""
    order, neighbors, random = ruin.insertion.order, ruin.insertion.neighbors, ruin.random
    places, count = order.size - order.movable, 0
    place = order.movable + random_below(random, places)
    seed = order.nodes[place]
    for _ in range(wanted):
        if place != ABSENT and count < wanted:
            length = 1 + random_below(random, wanted - count)
            first = max(order.movable, place - random_below(random, length))
            for each in range(first, min(first + length, order.size)):
                node = order.nodes[each]
                if order.position[node] != ABSENT:
                    order.position[node], ruin.removed[count] = ABSENT, node
                    count += 1
        if neighbors.count > 0:
            place = order.position[neighbors.nodes[seed, random_below(random, neighbors.count)]]
        else:
            place = order.movable + random_below(random, places)
    return count


@step
def _close_gaps(ruin: Ruin) -> None:
    """Make the partial order of the nodes that are not marked as absent."""
    order, size = ruin.insertion.order, 0
    nodes, first = order.nodes, order.size
    for place in range(order.size):
        node = nodes[place]
        if order.position[node] == ABSENT:
            ruin.gap[node], first = size, min(first, size)
        else:
            nodes[size] = node
            size += 1
    nodes[size] = nodes[order.size]
    order.size = size
    touch(order, first, size)
    commit(order)


@kernel
def rebuild(ruin: Ruin, wanted: int) -> None:
    """Remove up to so many nodes, and insert them in random turns."""
    order = ruin.insertion.order
    if order.size - order.movable < 2:
        return
    count = _choose(ruin, min(wanted, order.size - order.movable))
    _close_gaps(ruin)
    shuffle(ruin.random, ruin.removed, count)
    for turn in range(count):
        node = ruin.removed[turn]
        insert(ruin.insertion, node, ruin.gap[node] + turn // 2)


@move
def propose(ruin: Ruin, threshold: float) -> float:
    """Rebuild a random number of nodes."""
    rebuild(ruin, 1 + random_below(ruin.random, ruin.most))
    return ruin.insertion.order.cost


@move
def keep_rebuilt(ruin: Ruin) -> None:
    """Stay at the rebuilt order."""
    keep(ruin.insertion.order)


@move
def undo_rebuilt(ruin: Ruin) -> None:
    """Go back to the order before the ruin."""
    undo(ruin.insertion.order)
