"""Chains as a neighborhood: descents, and single random moves."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import CompiledMoves, Ints, move, random_below
from tourkit.plugin import Run
from tourkit_drone.search.chain import Chain, new_chain
from tourkit_drone.search.chain_search import descend, search
from tourkit_drone.search.route import OFF, keep, undo
from tourkit_graph.kernels.queue import fill

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState


def descend_from(chain: Chain, nodes: Ints, run: Run) -> bool:
    """Descend from some nodes, and from all that change. Say whether there was time."""
    fill(chain.queue, nodes)
    return any(descend(chain, looks) for looks in run.batches(first=256))


class Descent:
    """Descends wherever a state has changed since the last descent."""

    def __init__(self, state: DroneState, depth: int, effort: int, reach: int) -> None:
        self._chain = new_chain(state.route, 0, depth, effort, reach)
        self._settled = np.full(state.problem.size, OFF - 1, np.int32)

    def descend(self, state: DroneState, run: Run) -> None:
        route = state.route
        nodes = np.flatnonzero((state.plan != self._settled) | (route.service == route.penalty))
        if np.array_equal(state.plan, self._settled):
            return
        if descend_from(self._chain, np.union1d(nodes, route.successor[nodes]), run):
            self._settled = state.plan


def moves(state: DroneState, run: Run, depth: int, effort: int, reach: int) -> CompiledMoves:
    chain = new_chain(state.route, run.new_seed(), depth, effort, reach)
    chain.is_random = True
    return CompiledMoves(chain, _propose, _keep, _undo)


@move
def _propose(chain: Chain, threshold: float) -> float:
    """Close a chain from a random node within the threshold, or else change nothing."""
    node = random_below(chain.random, chain.route.roads.size)
    return chain.route.cost if search(chain, node, threshold) else math.inf


@move
def _keep(chain: Chain) -> None:
    """Keep the chain."""
    keep(chain.route)


@move
def _undo(chain: Chain) -> None:
    """Take back the chain, if one has closed."""
    undo(chain.route)
