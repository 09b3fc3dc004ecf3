"""A solution leg by leg: all that the writers of tables and maps need to know of a problem."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, runtime_checkable

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from tourkit.plugin import Solution


class Legs(NamedTuple):
    """Arcs that a solution pays for, between nodes that are numbered from 0."""

    tails: NDArray[Any]
    heads: NDArray[Any]
    costs: NDArray[Any]
    kind: str = ""
    """Nothing for the route. Side trips have a noun, such as `flight`, whose plural is the field
    in which the problem exports them as pairs."""


@runtime_checkable
class Itemised(Protocol):
    """A problem that can say what each leg of a solution costs."""

    def legs(self, solution: Solution) -> Sequence[Legs]:
        """The route's legs in order, with the return if there is one, and then any side trips."""
