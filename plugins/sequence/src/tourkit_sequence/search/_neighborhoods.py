"""Neighborhoods, each of which is one compiled move."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_sequence._state import OrderState

with lazy_imports():
    from tourkit_sequence.search import _moves, _scanning


class SequenceNeighborhood(ABC):
    """A base that makes a descent and random moves of one compiled move."""

    @abstractmethod
    def compiled(self) -> tuple[Any, int]:
        """The function `move(struct, order)`, marked `@move`, and how many variants it has.

        It gets the struct of the problem's cost function. It edits the trial so that the node at
        `order.here` comes beside the place `order.there`, and returns `price(order)`. It returns
        `inf` if there is no such move, or if it can tell that the cost would exceed
        `order.threshold`. `there` may lie just outside the places that can change, at either end.
        """

    def descend(self, state: OrderState, run: Run) -> None:
        _scanning.descend(state, *self.compiled(), run)

    def moves(self, state: OrderState, run: Run) -> Moves:
        return _scanning.random_moves(state, *self.compiled(), run)


@component("two_opt", problems=["sequence"], source="Croes 1958")
class TwoOpt(SequenceNeighborhood):
    """Reverse a stretch of the order."""

    def compiled(self) -> tuple[Any, int]:
        return _moves.two_opt, 2


@component("or_opt", problems=["sequence"], source="Or 1976")
class OrOpt(SequenceNeighborhood):
    """Move a few consecutive nodes elsewhere, either way round."""

    longest: int = param(3, "The most nodes that move.", low=1, high=100)

    def compiled(self) -> tuple[Any, int]:
        return _moves.or_opt, 4 * self.longest - 2


@component("swap", problems=["sequence"])
class Swap(SequenceNeighborhood):
    """Let two nodes change places."""

    def compiled(self) -> tuple[Any, int]:
        return _moves.swap, 2
