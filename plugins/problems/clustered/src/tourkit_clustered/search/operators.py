"""Ruin and recreate as one step: take sets out, put them back, and choose their nodes anew."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from tourkit.jit import CompiledMoves, kernel, move, random_below
from tourkit.plugin import Run
from tourkit_clustered.search.node_choice import WIDTH, choose_marked, new_chooser, unmark_all
from tourkit_clustered.search.placement import new_placer
from tourkit_clustered.search.reconnection import new_cuts
from tourkit_clustered.search.reinsertion import (
    CHEAPEST,
    MIXED,
    ORDERS,
    RANDOM,
    new_waiting,
    put_back,
    share_penalties,
)
from tourkit_clustered.search.removal import Ruin, remove_sets
from tourkit_clustered.search.ring import cost, keep, undo
from tourkit_graph import PointCosts

if TYPE_CHECKING:
    from tourkit_clustered.search.state import ClusteredState


def new_ruin(
    state: ClusteredState,
    run: Run,
    removal: int,
    order: str,
    *,
    neighbors: int,
    size: int = 1,
    noise: float = 0.0,
    slack: float = 1.0,
) -> Ruin:
    placer = new_placer(state.problem, state.ring, run, neighbors)
    return Ruin(
        ring=state.ring,
        waiting=new_waiting(placer),
        chooser=new_chooser(state.ring, WIDTH, run.new_seed()),
        cuts=new_cuts(placer),
        removal=removal,
        order=ORDERS.index(order),
        size=size,
        noise=noise,
        # Only between points is it sure that no insertion is a short cut.
        slack=slack if isinstance(state.problem.costs, PointCosts) else math.inf,
    )


def moves(ruin: Ruin) -> CompiledMoves:
    return CompiledMoves(ruin, _propose, _keep, _undo)


def kick(ruin: Ruin, count: int, run: Run) -> None:
    """One step of any size, with no choosing anew. If the run stops, it ends in a hurry."""
    _begin(ruin, count)
    for size in run.batches(first=64):
        put_back(ruin.waiting, size, math.inf)
        if ruin.waiting.count == 0:
            return
    ruin.waiting.order = RANDOM
    put_back(ruin.waiting, ruin.waiting.count, math.inf)


@kernel
def _begin(ruin: Ruin, count: int) -> None:
    """Ruin the ring, and set the noise, the order and the penalties by which it is recreated."""
    ring, waiting, placer = ruin.ring, ruin.waiting, ruin.waiting.placer
    placer.noise = ruin.noise * abs(ring.length + ring.layout.weights.offset) / ring.size
    waiting.order = random_below(placer.random, CHEAPEST) if ruin.order == MIXED else ruin.order
    unmark_all(ruin.chooser)
    remove_sets(ruin, count)
    if ring.layout.penalty > 0:
        share_penalties(waiting)
        if ruin.shunned >= 0:
            placer.penalties[ruin.shunned] = 2 * ring.layout.penalty


@move
def _propose(ruin: Ruin, threshold: float) -> float:
    """Ruin and recreate, and give the cost; or `inf` once it is too far over the threshold."""
    ring, weights = ruin.ring, ruin.ring.layout.weights
    length, mean_leg = ring.length, (abs(ring.length + weights.offset) + 1) / ring.size
    ceiling = threshold * weights.scale + ruin.slack * mean_leg
    _begin(ruin, 1 + random_below(ruin.waiting.placer.random, ruin.size))
    put_back(ruin.waiting, ring.layout.sets, ceiling)
    if cost(ring) > ceiling:
        return math.inf
    # Most steps rebuild what was there, and its nodes have been chosen before.
    if 1 < ring.size < weights.size and ring.length != length:
        choose_marked(ruin.chooser)
    return cost(ring) / weights.scale


@move
def _keep(ruin: Ruin) -> None:
    """Accept the step, which the ring already holds."""
    keep(ruin.ring)


@move
def _undo(ruin: Ruin) -> None:
    """Take the step back, even one that was given up halfway."""
    undo(ruin.ring)
