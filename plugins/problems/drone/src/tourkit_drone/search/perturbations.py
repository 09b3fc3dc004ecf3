"""Kicks out of a local optimum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState

with lazy_imports():
    from tourkit_drone.search import kicks


@component("shake", problems=["drone"])
class Shake:
    """Make random chains along a random walk. A strength makes several such kicks.

    As a random move, it also descends from the nodes that it has touched.
    """

    chains: int = param(8, "The chains of one kick.", low=1, high=1000)
    margin: float = param(2.0, "The most that each may cost, in short legs.", low=0, high=1e6)

    def perturb(self, state: DroneState, strength: float, run: Run) -> None:
        shaker = state.workspace(self, lambda: self._shaker(state, run))
        kicks.shake(shaker, max(1, round(strength * state.problem.size / (2 * self.chains))))

    def moves(self, state: DroneState, run: Run) -> Moves:
        return kicks.moves(self._shaker(state, run))

    def _shaker(self, state: DroneState, run: Run) -> kicks.Shaker:
        return kicks.new_shaker(state, run, self.chains, self.margin)
