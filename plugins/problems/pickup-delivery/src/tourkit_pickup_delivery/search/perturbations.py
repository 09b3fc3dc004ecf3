"""Large changes, which take requests out and put them back."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_pickup_delivery.search.state import RouteState

with lazy_imports():
    import numpy as np

    from tourkit_pickup_delivery.search import reconnection, ruin

_ATTEMPTS = 20
_NEIGHBORS = "A stop goes back beside one of so many near stops. With 0 it may go anywhere."


@component(
    "remove_pairs", problems=["pickup_delivery"], source="Christiaens and Vanden Berghe 2020"
)
class RemovePairs:
    """Remove the requests in some strings near a random stop, and put each back where cheapest."""

    most: int = param(30, "The most requests that a random move removes.", low=1, high=10_000)
    longest: int = param(10, "The most stops in a string.", low=1, high=10_000)
    neighbors: int = param(8, _NEIGHBORS, low=0, high=48)

    def perturb(self, state: RouteState, strength: float, run: Run) -> None:
        removal = state.workspace(self, lambda: self._ruin(state, run, run.new_seed()))
        removal.fewest = removal.most = max(2, round(strength * len(state.stops.precedences.jobs)))
        ruin.moves(removal).propose(math.inf)

    def moves(self, state: RouteState, run: Run) -> Moves:
        seed = run.new_seed()
        removal = state.workspace((self, "moves"), lambda: self._ruin(state, run, seed))
        removal.random.state = seed
        return ruin.moves(removal)

    def _ruin(self, state: RouteState, run: Run, seed: int) -> ruin.Ruin:
        near = state.stops.near(run)
        return ruin.new_ruin(state.route, near, seed, self.most, self.longest, self.neighbors)


@component("reconnect", problems=["pickup_delivery"])
class Reconnect:
    """Reverse a path or move it, however long, and reinsert the requests that this breaks."""

    broken: int = param(10, "The most requests that a move may break.", low=0, high=10_000)
    seam: int = param(3, "The most others that it reinserts at each new leg.", low=0, high=10_000)
    neighbors: int = param(10, "Among how many near stops it seeks new legs.", low=1, high=48)

    def perturb(self, state: RouteState, strength: float, run: Run) -> None:
        moves = state.workspace(self, lambda: self.moves(state, run))
        wanted = max(1, round(strength * len(state.stops.precedences.jobs) / (2 * self.seam + 1)))
        for _ in range(_ATTEMPTS * wanted):
            if wanted > 0 and moves.propose(math.inf) < math.inf:
                wanted -= 1

    def moves(self, state: RouteState, run: Run) -> Moves:
        near, longest = state.stops.near(run), max(self.seam, 1)
        removal = ruin.new_ruin(
            state.route, near, run.new_seed(), self.seam, longest, self.neighbors
        )
        broken = np.empty(self.broken, np.int32)
        return reconnection.moves(reconnection.Reconnection(ruin=removal, broken=broken))
