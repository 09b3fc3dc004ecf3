"""Kicks out of a local optimum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState

with lazy_imports():
    from tourkit_tsp import tour
    from tourkit_tsp.search import bridges, strings


@component("double_bridge", problems=["tsp"], source="Martin, Otto and Felten 1991")
class DoubleBridge:
    """Cut four edges that lie close together, and rejoin the pieces A B C D as A D C B.

    No piece turns round, so it suits asymmetric costs. A strength makes several such kicks.
    """

    reach: int = param(20, "Steps of the random walks that find the edges.", low=1, high=10_000)

    def perturb(self, state: TspState, strength: float, run: Run) -> None:
        view = state.workspace(self, lambda: tour.tour_of(state, run))
        bridges.kick(view, self.reach, max(1, round(strength * state.problem.size / 8)))


@component("remove_strings", problems=["tsp"], source="Christiaens and Vanden Berghe 2020")
class RemoveStrings:
    """Take out short paths near a random node, and put each node back where it adds least.

    A strength does so several times.
    """

    most: int = param(20, "The most nodes that it takes out.", low=1, high=1000)
    length: int = param(10, "The most nodes in one path.", low=1, high=1000)
    blink: float = param(0.01, "The chance that it overlooks a place.", low=0, high=0.9)

    def perturb(self, state: TspState, strength: float, run: Run) -> None:
        ruin = state.workspace(self, lambda: self._ruin(tour.tour_of(state, run)))
        strings.kick(ruin, max(1, round(2 * strength * state.problem.size / self.most)))

    def moves(self, state: TspState, run: Run) -> Moves:
        return tour.random_moves(state, run, strings.draw, wrap=self._ruin)

    def _ruin(self, view: tour.Tour) -> strings.Ruin:
        return strings.new_ruin(view, self.most, self.length, self.blink)
