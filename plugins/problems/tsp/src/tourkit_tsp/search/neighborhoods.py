"""Small changes to a tour, tried only between near nodes and only where the tour has changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState

with lazy_imports():
    from tourkit_tsp import tour
    from tourkit_tsp.search import or_opt, swap, two_opt

_NEIGHBORS = "How many near nodes each node may be joined to."


@component("two_opt", problems=["tsp"], source="Croes 1958")
class TwoOpt:
    """Reverse a path. With asymmetric costs, weighing a move takes as long as its path is."""

    neighbors: int = param(10, _NEIGHBORS, low=1, high=1000)

    def descend(self, state: TspState, run: Run) -> None:
        tour.descend(self, state, run, two_opt.improve, self.neighbors)

    def moves(self, state: TspState, run: Run) -> Moves:
        return tour.random_moves(state, run, two_opt.draw, self.neighbors)


@component("or_opt", problems=["tsp"], source="Or 1976")
class OrOpt:
    """Move a short path elsewhere, either way round."""

    neighbors: int = param(10, _NEIGHBORS, low=1, high=1000)
    length: int = param(3, "The most nodes that it moves.", low=1, high=100)

    def descend(self, state: TspState, run: Run) -> None:
        tour.descend(self, state, run, or_opt.improve, self.neighbors, self._segments)

    def moves(self, state: TspState, run: Run) -> Moves:
        return tour.random_moves(state, run, or_opt.draw, self.neighbors, self._segments)

    def _segments(self, view: tour.Tour) -> or_opt.Segments:
        return or_opt.Segments(tour=view, longest=min(self.length, view.size - 2))


@component("swap", problems=["tsp"])
class Swap:
    """Let two nodes change places. A random move takes any two nodes, near or not."""

    neighbors: int = param(10, _NEIGHBORS, low=1, high=1000)

    def descend(self, state: TspState, run: Run) -> None:
        tour.descend(self, state, run, swap.improve, self.neighbors)

    def moves(self, state: TspState, run: Run) -> Moves:
        return tour.random_moves(state, run, swap.draw, self.neighbors)
