"""Ruin and recreate, on a partial tour: links that stand in for the tour's own until it is made."""

import numpy as np

from tourkit.jit import (
    Ints,
    IntTable,
    Longs,
    Struct,
    kernel,
    move,
    random_below,
    random_fraction,
    shuffle,
    step,
)
from tourkit_tsp.tour import Tour, accept, beside, move_segment, successor, weight

_OUT = -1


class Ruin(Struct):
    tour: Tour
    most: int
    longest: int
    blink: float
    trial: int = 0
    changed_in: Longs
    """The last trial in which a node's links changed."""
    links: IntTable
    """A node's predecessor and successor in that trial, or `_OUT`."""
    added: int = 0
    """The weight of the partial tour, less that of the tour."""
    count: int = 0
    removed: Ints
    places: Ints
    """The node after which each removed one is put back."""
    gap: int = 0
    """A node before a gap: a place for a node whose neighbours are all out."""


def new_ruin(tour: Tour, most: int, length: int, blink: float) -> Ruin:
    return Ruin(
        tour=tour,
        most=min(most, tour.size - 2),
        longest=length,
        blink=blink,
        changed_in=np.zeros(tour.size, np.int64),
        links=np.empty((tour.size, 2), np.int32),
        removed=np.empty(most, np.int32),
        places=np.empty(most, np.int32),
    )


@step
def _link(ruin: Ruin, node: int, side: int) -> int:
    """A node's predecessor (0) or successor (1) in the partial tour, or `_OUT`."""
    if ruin.changed_in[node] == ruin.trial:
        return ruin.links[node, side]
    return beside(ruin.tour, node, side == 1)


@step
def _set_link(ruin: Ruin, node: int, side: int, other: int) -> None:
    """Change one of a node's links in the partial tour."""
    ruin.links[node, 1 - side] = _link(ruin, node, 1 - side)
    ruin.links[node, side], ruin.changed_in[node] = other, ruin.trial


@step
def _detour(tour: Tour, before: int, node: int, after: int) -> int:
    """What a node adds between two others."""
    return weight(tour, before, node) + weight(tour, node, after) - weight(tour, before, after)


@step
def _take_string(ruin: Ruin, node: int, length: int) -> None:
    """Take out a node and those next to it, on either side. Fixed edges stay."""
    tour = ruin.tour
    for _ in range(random_below(tour.random, length)):
        node = _link(ruin, node, 0)
    for _ in range(length):
        before, after = _link(ruin, node, 0), _link(ruin, node, 1)
        if min(weight(tour, before, node), weight(tour, node, after)) > -tour.weights.big:
            ruin.added -= _detour(tour, before, node, after)
            _set_link(ruin, before, 1, after)
            _set_link(ruin, after, 0, before)
            ruin.links[node, 0], ruin.links[node, 1] = _OUT, _OUT
            ruin.changed_in[node], ruin.removed[ruin.count], ruin.gap = ruin.trial, node, before
            ruin.count += 1
        node = after


@step
def _put_back(ruin: Ruin, node: int) -> int:
    """Insert a node beside one of its neighbours, where it adds least. Say after which node."""
    tour, place = ruin.tour, ruin.gap
    least = _detour(tour, place, node, _link(ruin, place, 1))
    for rank in range(2 * tour.outgoing.count):
        leads = rank & 1
        other = (tour.outgoing if leads else tour.incoming).nodes[node, rank >> 1]
        beyond = _link(ruin, other, 1 - leads)
        if beyond != _OUT:
            before, after = (beyond, other) if leads else (other, beyond)
            added = _detour(tour, before, node, after)
            if added < least and random_fraction(tour.random) > ruin.blink:
                place, least = before, added
    after = _link(ruin, place, 1)
    _set_link(ruin, place, 1, node)
    _set_link(ruin, after, 0, node)
    ruin.links[node, 0], ruin.links[node, 1] = place, after
    ruin.added += least
    return place


@step
def _ruin_and_recreate(ruin: Ruin, centre: int) -> bool:
    """Work out a move around a node, and say whether it stayed within the allowance all along."""
    tour, near = ruin.tour, ruin.tour.outgoing
    ruin.trial, ruin.count, ruin.added = ruin.trial + 1, 0, 0
    if ruin.most < 1 or near.count == 0:
        return False
    wanted = 1 + random_below(tour.random, ruin.most)
    for rank in range(-1, near.count):
        node = near.nodes[centre, rank] if rank >= 0 else centre
        if ruin.count < wanted and ruin.changed_in[node] != ruin.trial:
            longest = min(ruin.longest, wanted - ruin.count)
            _take_string(ruin, node, 1 + random_below(tour.random, longest))
    shuffle(tour.random, ruin.removed, ruin.count)
    for entry in range(ruin.count):
        ruin.places[entry] = _put_back(ruin, ruin.removed[entry])
        if ruin.added > tour.allowance:
            return False
    return True


@step
def _make(ruin: Ruin) -> None:
    """Repeat the insertions on the tour. Nodes that wait their turn do not change the order."""
    if accept(ruin.tour, ruin.added):
        for entry in range(ruin.count):
            node, place = ruin.removed[entry], ruin.places[entry]
            if successor(ruin.tour, place) != node:
                move_segment(ruin.tour, node, node, place, True)


@kernel
def kick(ruin: Ruin, count: int) -> None:
    """Make so many moves, each around a random node."""
    for _ in range(count):
        if _ruin_and_recreate(ruin, random_below(ruin.tour.random, ruin.tour.size)):
            _make(ruin)


@move
def draw(ruin: Ruin) -> None:
    """Try a move around the node. Most of the same weight are the tour itself, and are not made."""
    if _ruin_and_recreate(ruin, ruin.tour.node) and ruin.added != 0:
        _make(ruin)
