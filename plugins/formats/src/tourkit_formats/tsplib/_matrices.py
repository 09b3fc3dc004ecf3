"""The nine layouts of EDGE_WEIGHT_SECTION."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tourkit.plugin import check_time, lazy_imports
from tourkit_formats._limits import MOST_MATRIX_NODES, require_within
from tourkit_formats.tsplib._document import Document

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

# Whether the numbers fill the lower triangle row by row, and whether the diagonal is among them.
# In a symmetric matrix, one triangle by columns is the other by rows.
_TRIANGLES = {
    "UPPER_ROW": (False, False),
    "LOWER_ROW": (True, False),
    "UPPER_DIAG_ROW": (False, True),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_COL": (True, False),
    "LOWER_COL": (False, False),
    "UPPER_DIAG_COL": (True, True),
    "LOWER_DIAG_COL": (False, True),
}
_LARGEST_COST = 2**62


def read_matrix(document: Document, size: int) -> NDArray[Any]:
    """The full matrix. Nothing of its size is allocated until the file has proved to fill it."""
    layout = document.word("EDGE_WEIGHT_FORMAT")
    if layout != "FULL_MATRIX" and layout not in _TRIANGLES:
        known = ", ".join(["FULL_MATRIX", *_TRIANGLES])
        cause = f"EDGE_WEIGHT_FORMAT is {layout or 'missing'}, but must be one of {known}"
        raise document.error("EDGE_WEIGHT_FORMAT", cause)
    section = document.section("EDGE_WEIGHT_SECTION")
    if section.stop - section.start > MOST_MATRIX_NODES**2:  # Less is quickly found to be too few.
        require_within(size, MOST_MATRIX_NODES, "nodes in a matrix", section.name)
    numbers = section.numbers(infinite=True)
    lower, diagonal = _TRIANGLES.get(layout, (True, True))
    needed = size * size if layout == "FULL_MATRIX" else size * (size + 2 * diagonal - 1) // 2
    if len(numbers) != needed:
        cause = f"DIMENSION {size} in {layout} takes {needed} numbers, but there are {len(numbers)}"
        raise section.error(cause, word=min(needed, len(numbers)))
    check_time()
    huge = ((numbers > _LARGEST_COST) & (numbers != np.inf)) | (numbers < -_LARGEST_COST)
    if layout == "FULL_MATRIX":
        huge[:: size + 1] = False
    if huge.any():
        raise section.error(f"costs may be at most {_LARGEST_COST:.1e}", word=int(huge.argmax()))
    if layout == "FULL_MATRIX":
        return numbers.reshape(size, size)
    cells = np.tri(size, k=diagonal - 1, dtype=bool)
    matrix = np.zeros((size, size), numbers.dtype)
    matrix[cells if lower else cells.T] = matrix.T[cells if lower else cells.T] = numbers
    return matrix
