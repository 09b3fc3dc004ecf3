"""Small changes to a tour, tried only between near nodes and only where the tour has changed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState

with lazy_imports():
    from tourkit_tsp.kernels import or_opt, scanning, swap, two_opt

_NEIGHBORS = "How many near nodes each node may be joined to."


@component("two_opt", problems=["tsp"], source="Croes 1958")
class TwoOpt:
    """Reverse a path. With asymmetric costs, weighing a move takes as long as its path is."""

    neighbors: int = param(10, _NEIGHBORS, low=1, high=1000)

    def descend(self, state: TspState, run: Run) -> None:
        scanning.descend(self, state, run, two_opt.improve, self.neighbors)

    def moves(self, state: TspState, run: Run) -> Moves:
        return scanning.moves(state, run, two_opt.propose, two_opt.keep, self.neighbors)


@component("or_opt", problems=["tsp"], source="Or 1976")
class OrOpt:
    """Move a short path elsewhere, either way round."""

    neighbors: int = param(10, _NEIGHBORS, low=1, high=1000)
    length: int = param(3, "The most nodes that it moves.", low=1, high=100)

    def descend(self, state: TspState, run: Run) -> None:
        scanning.descend(self, state, run, or_opt.improve, self.neighbors, self.length)

    def moves(self, state: TspState, run: Run) -> Moves:
        return scanning.moves(state, run, or_opt.propose, or_opt.keep, self.neighbors, self.length)


@component("swap", problems=["tsp"])
class Swap:
    """Let two nodes change places. A random move takes any two nodes, near or not."""

    neighbors: int = param(10, _NEIGHBORS, low=1, high=1000)

    def descend(self, state: TspState, run: Run) -> None:
        scanning.descend(self, state, run, swap.improve, self.neighbors)

    def moves(self, state: TspState, run: Run) -> Moves:
        return scanning.moves(state, run, swap.propose, swap.keep, self.neighbors)
