"""Chains as a neighborhood: descents, and single random moves."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import CompiledMoves, Ints, move, random_below
from tourkit.plugin import Run
from tourkit_drone.search.chain import Chain, new_chain
from tourkit_drone.search.chain_search import descend, search
from tourkit_drone.search.route import keep, undo
from tourkit_graph.kernels.queue import fill

if TYPE_CHECKING:
    from tourkit_drone.search import neighborhoods
    from tourkit_drone.search.state import DroneState


def descend_from(chain: Chain, nodes: Ints, run: Run) -> bool:
    """Descend from some nodes, and from all that change. Say whether there was time."""
    fill(chain.queue, nodes)
    return any(descend(chain, looks) for looks in run.batches(first=256))


class Chains:
    """A neighborhood's workspace on a state. It descends only where the state has changed since."""

    def __init__(self, settings: neighborhoods.Chain, state: DroneState) -> None:
        self._chain = new_chain(state.route, 0, settings.depth, settings.effort, settings.reach)
        self._chain.slack = settings.slack * state.problem.candidates.short_leg
        self._local_optimum: Ints | None = None

    def descend(self, state: DroneState, run: Run) -> None:
        route, nodes = state.route, np.arange(state.problem.size)
        if self._local_optimum is not None:
            if not (differs := state.plan != self._local_optimum).any():
                return
            nodes = nodes[differs | (route.service == route.penalty)]
            nodes = np.union1d(nodes, route.successor[nodes])
        if descend_from(self._chain, nodes, run):
            self._local_optimum = state.plan

    def moves(self, run: Run) -> CompiledMoves:
        self._chain.random.state = run.new_seed()
        return CompiledMoves(self._chain, _propose, _keep, _undo)

    def final_moves(self, run: Run) -> CompiledMoves:
        """For a walk that keeps every move within its threshold. The undo log is left to grow."""
        self._chain.random.state = run.new_seed()
        return CompiledMoves(self._chain, _propose, _leave, _leave)


@move
def _propose(chain: Chain, threshold: float) -> float:
    """Close a chain from a random node within the threshold, or else change nothing."""
    node, chain.is_random = random_below(chain.random, chain.route.roads.size), True
    return chain.route.cost if search(chain, node, threshold) else math.inf


@move
def _keep(chain: Chain) -> None:
    """Keep the chain."""
    keep(chain.route)


@move
def _leave(chain: Chain) -> None:
    """Leave the route as it is: a chain that has not closed has taken itself back."""


@move
def _undo(chain: Chain) -> None:
    """Take back the chain, if one has closed."""
    undo(chain.route)
