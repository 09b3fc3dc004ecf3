"""Costs as the whole numbers that OR-Tools needs."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tourkit.plugin import lazy_imports
from tourkit_graph import Costs

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_LARGEST = 2**40


def scale_of(costs: Costs) -> float:
    """The factor that makes costs whole and of a safe size, at the least loss."""
    if costs.integral and costs.largest <= _LARGEST:
        return 1
    return 1e9 / (costs.largest or 1)


def whole_matrix(costs: Costs) -> NDArray[Any]:
    """The scaled costs, rounded down so that a bound on them holds. A missing arc is 0."""
    matrix, scale = costs.matrix(), scale_of(costs)
    if scale == 1 and matrix.dtype.kind == "i":
        return matrix
    return np.floor(np.where(np.isfinite(matrix), matrix, 0) * scale).astype(np.int64)
