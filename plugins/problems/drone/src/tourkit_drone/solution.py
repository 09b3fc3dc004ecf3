"""A path for the truck, and the flights that leave it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from attrs import field, frozen

from tourkit.plugin import Solution, lazy_imports

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np


def _frozen_pairs(pairs: ArrayLike) -> NDArray[np.int32]:
    array = np.array(pairs, np.int32).reshape(-1, 2)
    array.flags.writeable = False
    return array


@frozen(eq=False)
class DroneSolution(Solution):
    """`tour` is the truck's path. Each row of `flights` is a launch node and its customer."""

    flights: NDArray[np.int32] = field(default=(), converter=_frozen_pairs)


def flights_of(solution: Solution) -> NDArray[np.int32]:
    """A plain solution has no flights."""
    return solution.flights if isinstance(solution, DroneSolution) else _frozen_pairs(())
