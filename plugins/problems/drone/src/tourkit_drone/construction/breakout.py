"""The breakout method: search around the unserved nodes, and raise their penalties."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.jit import kernel, random_below, step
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
_MOST_ROUNDS, _MOST_CHAINS = 2000, 100
"""It gives up after so many rounds, or so many chains for each node."""


def serve_all(state: DroneState, run: Run, margin: float) -> None:
    """Seek a feasible route by chains that may each cost so many short legs."""
    if state.feasible:
        return
    chain, unit = new_chain(state.route, run.new_seed()), state.problem.candidates.short_leg
    chain.slack, chain.is_random, chains = _SLACK * unit, True, 0
    for _ in range(_MOST_ROUNDS):
        if state.feasible or run.should_stop or chains > _MOST_CHAINS * state.problem.size:
            break
        chains += _search_around_unserved(chain, margin * unit)
        raise_penalties(state.route, _RISE)


@kernel
def _search_around_unserved(chain: Chain, margin: float) -> int:
    """Try a few random chains near each node, while it is unserved. Return how many it tried."""
    route, chains = chain.route, 0
    for node in range(route.roads.size):
        for _ in range(_TRIES):
            if route.service[node] != route.penalty[node]:
                break
            near = node
            for _ in range(random_below(chain.random, _RADIUS)):
                near = _random_neighbour(chain, near)
            search(chain, near, route.cost + margin)
            chains += 1
    return chains


@step
def _random_neighbour(chain: Chain, node: int) -> int:
    """The head of any arc out of a node; or the node, if it has none."""
    onward = chain.route.roads.onward
    first, stop = onward.first[node], onward.first[node + 1]
    return node if first == stop else onward.nodes[first + random_below(chain.random, stop - first)]
