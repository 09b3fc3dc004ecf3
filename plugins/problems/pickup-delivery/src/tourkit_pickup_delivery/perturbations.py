"""Large changes, which take requests out and put them back."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_pickup_delivery.state import RouteState

with lazy_imports():
    from tourkit_pickup_delivery.kernels import ruin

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
        job = state.workspace(self, lambda: self._ruin(state, run))
        job.fewest = job.most = max(2, round(strength * len(state.problem.requests)))
        ruin.moves(job).propose(math.inf)

    def moves(self, state: RouteState, run: Run) -> Moves:
        return ruin.moves(self._ruin(state, run))

    def _ruin(self, state: RouteState, run: Run) -> ruin.Ruin:
        return ruin.new_ruin(state, run, self.most, self.longest, self.neighbors)
