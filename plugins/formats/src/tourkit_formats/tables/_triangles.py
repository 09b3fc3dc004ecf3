"""Half of a symmetric matrix: upper or lower, with or without the diagonal, flush left or not."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def from_triangle(grid: NDArray[Any], size: int | None) -> tuple[NDArray[Any], str] | None:
    """The whole matrix and its shape in words, if the cells that are not NaN fill a triangle.

    Without labels to give the `size`, the long edge is the diagonal if it is all 0, or all -1.
    """
    present = ~np.isnan(grid)
    rows, columns = np.flatnonzero(present.any(axis=1)), np.flatnonzero(present.any(axis=0))
    if (side := len(rows)) == 0 or side != len(columns):
        return None
    core = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    below = np.tri(side, dtype=bool)
    shapes = {"lower": below, "upper": below.T, "flush": below[::-1]}
    shape = next(
        (name for name, cells in shapes.items() if np.array_equal(present[core], cells)), ""
    )
    if not shape:
        return None
    numbers = grid[core][present[core]]
    edge = grid[core][:, 0] if shape == "flush" else grid[core].diagonal()
    size = size or (side if set(edge) in ({0}, {-1}) else side + 1)
    if size not in (side, side + 1) or (size == side + 1 and len(grid) > size):
        return None
    cells = np.tri(size, k=side - size, dtype=bool)
    cells = cells if shape == "lower" else cells.T
    matrix = np.zeros((size, size))
    matrix[cells] = matrix.T[cells] = numbers
    return matrix, "a lower triangle" if shape == "lower" else "an upper triangle"
