"""Putting nodes into a partial order, each at its cheapest place."""

from __future__ import annotations

import math

import numpy as np

from tourkit.jit import Ints, Longs, Struct, kernel, step
from tourkit.plugin import Run
from tourkit_sequence._nearby import FAR, NEAR, Nearby, nearby
from tourkit_sequence._state import OrderState
from tourkit_sequence.order import Order, commit, price, touch

ABSENT = -1
"""The `position` of a node that is not in the order."""


class Insertion(Struct):
    """A partial order, and the search for one node's place in it."""

    order: Order
    neighbors: Nearby
    tried: Longs
    turn: int = 0
    """A place has been tried for this node if `tried` holds the present turn."""
    place: int = 0
    """Where the node stands in the trial."""
    best_place: int = 0
    best_violation: float = 0.0


def new_insertion(state: OrderState, run: Run) -> Insertion:
    neighbors = nearby(state.problem, run)
    return Insertion(order=state.order, neighbors=neighbors, tried=np.zeros(state.problem.size))


def build(state: OrderState, run: Run) -> None:
    """Empty the order, and insert its nodes in random turns. Those that time leaves out go last."""
    order, insertion = state.order, new_insertion(state, run)
    waiting = run.rng.permutation(order.present[order.movable :])
    order.position[waiting], order.size = ABSENT, order.movable
    order.nodes[order.size] = order.nodes[-1]
    state.refresh()
    for count in run.batches(1 + 20_000 // state.problem.size):
        if order.size == state.problem.size:
            break
        done = order.size - order.movable
        _insert_all(insertion, waiting[done : done + count])
    order.nodes[order.size : -1] = waiting[order.size - order.movable :]
    order.size = state.problem.size
    state.refresh()


@step
def _slide(insertion: Insertion, to: int) -> None:
    """Move the new node to another place of the trial."""
    order, nodes = insertion.order, insertion.order.nodes
    node = nodes[insertion.place]
    for place in range(insertion.place, to):
        nodes[place] = nodes[place + 1]
    for offset in range(insertion.place - to):
        nodes[insertion.place - offset] = nodes[insertion.place - offset - 1]
    nodes[to], insertion.place = node, to
    order.first = order.last = to


@step
def _try(insertion: Insertion, low: int, high: int) -> None:
    """Price the places from `low` to `high` that exist. The threshold follows the cheapest."""
    order = insertion.order
    for place in range(max(low, order.movable), min(high + 1, order.size)):
        if insertion.tried[place] != insertion.turn:
            insertion.tried[place] = insertion.turn
            _slide(insertion, place)
            cost = price(order)
            if cost < order.threshold:
                order.threshold, insertion.best_place = cost, place
                insertion.best_violation = order.trial_violation


@step
def insert(insertion: Insertion, node: int, hint: int) -> None:
    """Put a node at the best place near a hint, beside its neighbours, or at an end."""
    order, neighbors = insertion.order, insertion.neighbors
    order.nodes[order.size + 1], order.nodes[order.size] = order.nodes[order.size], node
    insertion.place = insertion.best_place = order.size
    insertion.turn, insertion.best_violation = insertion.turn + 1, 0.0
    order.size, order.inserted, order.threshold = order.size + 1, 1, math.inf
    for rank in range(neighbors.count):
        place = order.position[neighbors.nodes[node, rank]]
        if place != ABSENT:
            _try(insertion, place, place + 1)
    _try(insertion, hint - NEAR, hint + NEAR)
    _try(insertion, order.size - 1, order.size - 1)
    _try(insertion, order.movable, order.movable)
    if neighbors.count == 0 or insertion.best_violation > order.violation:
        _try(insertion, hint - FAR, hint + FAR)
    _slide(insertion, insertion.best_place)
    touch(order, insertion.best_place, order.size)
    order.inserted = 0
    commit(order)


@kernel
def _insert_all(insertion: Insertion, nodes: Ints) -> None:
    """Insert some nodes, one after another."""
    for turn in range(len(nodes)):
        insert(insertion, nodes[turn], insertion.order.size // 2)
