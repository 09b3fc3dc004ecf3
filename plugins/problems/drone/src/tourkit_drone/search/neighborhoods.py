"""Changes to the path. Each flight moves to its cheapest launch as they are made."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState

with lazy_imports():
    from tourkit_drone.search import moves as chains

_DEPTH, _EFFORT = "The most steps in a chain.", "The most steps that are tried from one node."


@component("chain", problems=["drone"], source="Lin and Kernighan 1973")
class Chain:
    """Exchange arcs in a chain whose steps add a node, drop one, move a stretch or reverse it."""

    depth: int = param(10, _DEPTH, low=1, high=1000)
    effort: int = param(30, _EFFORT, low=1, high=10**6)
    reach: int = param(50, "The longest stretch that is moved or reversed.", low=0, high=10**6)
    slack: float = param(
        0.0, "How far the first two steps may climb, in short legs.", low=0, high=1000
    )

    def descend(self, state: DroneState, run: Run) -> None:
        self._chains(state).descend(state, run)

    def moves(self, state: DroneState, run: Run) -> Moves:
        return self._chains(state).moves(run)

    def _chains(self, state: DroneState) -> chains.Chains:
        return state.workspace(self, lambda: chains.Chains(self, state))


@component("add_drop", problems=["drone"])
class AddDrop:
    """Add nodes to the path, drop them, or exchange them. The others keep their order."""

    depth: int = param(3, _DEPTH, low=1, high=1000)
    effort: int = param(100, _EFFORT, low=1, high=10**6)

    def descend(self, state: DroneState, run: Run) -> None:
        Chain(depth=self.depth, effort=self.effort, reach=0).descend(state, run)

    def moves(self, state: DroneState, run: Run) -> Moves:
        return Chain(depth=self.depth, effort=self.effort, reach=0).moves(state, run)
