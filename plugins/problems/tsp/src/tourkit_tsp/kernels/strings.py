"""Ruin and recreate, on a draft: links that stand in for the tour's own until the move is kept."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import (
    CompiledMoves,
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
from tourkit.plugin import Run
from tourkit_graph.kernels.tour import beside
from tourkit_graph.kernels.weights import weight
from tourkit_tsp.kernels.scanning import Scan, cost_if_kept, new_scan, settle
from tourkit_tsp.kernels.search import turn

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState

_NEIGHBORS = 10
_OUT = -1


class Ruin(Struct):
    scan: Scan
    most: int
    blink: float
    draft: int = 0
    drafted: Longs
    """The last draft in which a node's links changed."""
    links: IntTable
    """A node's predecessor and successor in that draft, or `_OUT`."""
    count: int = 0
    removed: Ints
    places: Ints
    """The node after which each removed one is put back."""
    gap: int = 0
    """A node before a gap: a place for a node whose neighbours are all out."""


def new_ruin(state: TspState, run: Run, most: int, length: int, blink: float) -> Ruin:
    size = state.problem.size
    return Ruin(
        scan=new_scan(state, run, _NEIGHBORS, length),
        most=min(most, size - 2),
        blink=blink,
        drafted=np.zeros(size, np.int64),
        links=np.empty((size, 2), np.int32),
        removed=np.empty(most, np.int32),
        places=np.empty(most, np.int32),
    )


def moves(ruin: Ruin) -> CompiledMoves:
    return CompiledMoves(ruin, _propose, _keep, _forget)


@step
def _link(ruin: Ruin, node: int, side: int) -> int:
    if ruin.drafted[node] == ruin.draft:
        return ruin.links[node, side]
    return beside(ruin.scan.search.tour, node, side == 1)


@step
def _set_link(ruin: Ruin, node: int, side: int, other: int) -> None:
    ruin.links[node, 1 - side] = _link(ruin, node, 1 - side)
    ruin.links[node, side], ruin.drafted[node] = other, ruin.draft


@step
def _detour(ruin: Ruin, before: int, node: int, after: int) -> int:
    weights = ruin.scan.search.weights
    by_node = weight(weights, before, node) + weight(weights, node, after)
    return by_node - weight(weights, before, after)


@step
def _take_string(ruin: Ruin, node: int, length: int) -> None:
    """Take out a node and those next to it, on either side. Fixed edges stay."""
    weights, back = ruin.scan.search.weights, random_below(ruin.scan.random, length)
    for _ in range(back):
        node = _link(ruin, node, 0)
    for _ in range(length):
        before, after = _link(ruin, node, 0), _link(ruin, node, 1)
        if min(weight(weights, before, node), weight(weights, node, after)) > -weights.big:
            ruin.scan.added -= _detour(ruin, before, node, after)
            _set_link(ruin, before, 1, after)
            _set_link(ruin, after, 0, before)
            ruin.links[node, 0], ruin.links[node, 1] = _OUT, _OUT
            ruin.drafted[node], ruin.removed[ruin.count], ruin.gap = ruin.draft, node, before
            ruin.count += 1
        node = after


@step
def _put_back(ruin: Ruin, node: int) -> int:
    """Insert a node beside one of its neighbours, where it adds least. Say after which node."""
    scan = ruin.scan
    place = ruin.gap
    least = _detour(ruin, place, node, _link(ruin, place, 1))
    for rank in range(2 * scan.outgoing.count):
        leads = rank & 1
        other = (scan.outgoing if leads else scan.incoming).nodes[node, rank >> 1]
        beyond = _link(ruin, other, 1 - leads)
        if beyond != _OUT:
            before, after = (beyond, other) if leads else (other, beyond)
            added = _detour(ruin, before, node, after)
            if added < least and random_fraction(scan.random) > ruin.blink:
                place, least = before, added
    after = _link(ruin, place, 1)
    _set_link(ruin, place, 1, node)
    _set_link(ruin, after, 0, node)
    ruin.links[node, 0], ruin.links[node, 1] = place, after
    scan.added += least
    return place


@step
def _draw(ruin: Ruin, threshold: float) -> bool:
    """Draft a move, and say whether it stayed under the threshold all along."""
    scan, near = ruin.scan, ruin.scan.outgoing
    ruin.draft, ruin.count, scan.added = ruin.draft + 1, 0, 0
    if ruin.most < 1 or near.count == 0:
        return False
    centre = random_below(scan.random, scan.search.tour.size)
    wanted = 1 + random_below(scan.random, ruin.most)
    for rank in range(-1, near.count):
        node = near.nodes[centre, rank] if rank >= 0 else centre
        if ruin.count < wanted and ruin.drafted[node] != ruin.draft:
            longest = min(scan.longest, wanted - ruin.count)
            _take_string(ruin, node, 1 + random_below(scan.random, longest))
    shuffle(scan.random, ruin.removed, ruin.count)
    for entry in range(ruin.count):
        ruin.places[entry] = _put_back(ruin, ruin.removed[entry])
        if cost_if_kept(scan) > threshold:
            return False
    return True


@step
def _make(ruin: Ruin) -> None:
    """Repeat the insertions on the tour. Nodes that wait their turn do not change the order."""
    search = ruin.scan.search
    for entry in range(ruin.count):
        node, place = ruin.removed[entry], ruin.places[entry]
        if beside(search.tour, place, True) != node:
            after = beside(search.tour, node, True)
            turn(search, node, place)
            turn(search, place, after)
    search.length += ruin.scan.added


@kernel
def kick(ruin: Ruin, count: int) -> None:
    for _ in range(count):
        if _draw(ruin, math.inf):
            _make(ruin)


@move
def _propose(ruin: Ruin, threshold: float) -> float:
    # Most drafts of the same weight are the tour itself, and not worth making.
    changed = _draw(ruin, threshold) and ruin.scan.added != 0
    return cost_if_kept(ruin.scan) if changed else math.inf


@move
def _keep(ruin: Ruin) -> None:
    _make(ruin)
    settle(ruin.scan)


@move
def _forget(ruin: Ruin) -> None:
    ruin.count = 0
