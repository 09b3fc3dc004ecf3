"""Kicks: random chains at nodes that lie close together."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.jit import CompiledMoves, Struct, kernel, move, random_below
from tourkit.plugin import Run
from tourkit_drone.search.chain import Chain, new_chain
from tourkit_drone.search.chain_search import descend, search
from tourkit_drone.search.roads import near_stop
from tourkit_drone.search.route import keep, undo

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState


class Shaker(Struct):
    chain: Chain
    chains: int
    margin: float
    """The most that one chain may add to the cost."""


def new_shaker(state: DroneState, run: Run, chains: int, margin: float) -> Shaker:
    chain = new_chain(state.route, run.new_seed())
    return Shaker(chain=chain, chains=chains, margin=margin * state.problem.candidates.short_leg)


def moves(shaker: Shaker) -> CompiledMoves:
    return CompiledMoves(shaker, _propose, _keep, _undo)


@kernel
def shake(shaker: Shaker, times: int) -> None:
    """Make a chain at each node of some random walks."""
    chain, roads = shaker.chain, shaker.chain.route.roads
    chain.is_random = True
    for _ in range(times):
        node = random_below(chain.random, roads.size)
        for _ in range(shaker.chains):
            search(chain, node, chain.route.cost + shaker.margin)
            arcs = near_stop(roads, node) - roads.onward.first[node]
            if arcs > 0:
                arc = roads.onward.first[node] + random_below(chain.random, arcs)
                node = roads.onward.nodes[arc]


@move
def _propose(shaker: Shaker, _threshold: float) -> float:
    """Make one kick and descend from the nodes that it has touched, whatever that costs."""
    shake(shaker, 1)
    descend(shaker.chain, 100 * shaker.chains)
    return shaker.chain.route.cost


@move
def _keep(shaker: Shaker) -> None:
    """Keep the kick and its descent."""
    keep(shaker.chain.route)


@move
def _undo(shaker: Shaker) -> None:
    """Take back the kick and its descent."""
    undo(shaker.chain.route)
