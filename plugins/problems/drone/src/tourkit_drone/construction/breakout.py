"""The breakout method: search around the unserved nodes, and raise their penalties."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.jit import Struct, kernel, random_below, step
from tourkit.plugin import Run
from tourkit_drone.construction.penalties import raise_penalties
from tourkit_drone.search.chain import Chain, new_chain
from tourkit_drone.search.chain_search import search

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState

_SLACK = 0.25
"""In short legs."""
_RISE = 2.0
_TRIES, _RADIUS = 2, 4
"""An unserved node gets so many chains a round, from fewer than so many arcs away."""
_MOST_ROUNDS = 2000


class _Breakout(Struct):
    chain: Chain
    margin: float
    """The most that one chain may add to the cost."""
    chains_left: int
    rounds_left: int = _MOST_ROUNDS


def serve_all(state: DroneState, run: Run, margin: float, sweeps: int) -> None:
    """Seek a feasible route by at most `sweeps` chains a node. The margin is in short legs."""
    if state.feasible:
        return
    chain, unit = new_chain(state.route, run.new_seed()), state.problem.candidates.short_leg
    chain.slack, chain.is_random = _SLACK * unit, True
    breakout = _Breakout(chain=chain, margin=margin * unit, chains_left=sweeps * state.problem.size)
    any(_take_rounds(breakout, rounds) for rounds in run.batches())


@kernel
def _take_rounds(breakout: _Breakout, rounds: int) -> bool:
    """Try chains near each unserved node, and raise the penalties. Say whether it is over."""
    chain, route = breakout.chain, breakout.chain.route
    for _ in range(rounds):
        if route.unserved == 0 or breakout.chains_left <= 0 or breakout.rounds_left == 0:
            return True
        for node in range(route.roads.size):
            for _ in range(_TRIES):
                if route.service[node] != route.penalty[node]:
                    break
                near = node
                for _ in range(random_below(chain.random, _RADIUS)):
                    near = _random_neighbour(chain, near)
                search(chain, near, route.cost + breakout.margin)
                breakout.chains_left -= 1
        raise_penalties(route, _RISE)
        breakout.rounds_left -= 1
    return False


@step
def _random_neighbour(chain: Chain, node: int) -> int:
    """The head of any arc out of a node; or the node, if it has none."""
    onward = chain.route.roads.onward
    first, stop = onward.first[node], onward.first[node + 1]
    return node if first == stop else onward.nodes[first + random_below(chain.random, stop - first)]
