"""Sparse rows that a compiled separator adds up term by term."""

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Longs, Struct, step, zeros
from tourkit.linear import Rows


class RowBuffer(Struct):
    """Closed row `r` has the entries from `starts[r]` to `starts[r + 1]`."""

    count: int = 0
    starts: Longs
    columns: Ints
    values: Floats
    lower: Floats
    upper: Floats

    # The open row: its coefficient in each column, and the columns that have had a term.
    sums: Floats
    is_touched: Bytes
    touched: Ints
    touches: int = 0


def new_row_buffer(width: int, rows: int, entries: int) -> RowBuffer:
    """Room for so many rows of `width` columns, and for so many entries in all."""
    return RowBuffer(
        starts=np.zeros(rows + 1, np.int64),
        columns=np.empty(entries, np.int32),
        values=np.empty(entries),
        **zeros(rows, "lower", "upper"),
        **zeros(width, "sums", "is_touched", "touched"),
    )


def take_rows(buffer: RowBuffer) -> Rows:
    """Empty the buffer of its closed rows."""
    count, buffer.count = buffer.count, 0
    starts = buffer.starts[: count + 1].copy()
    entries = buffer.columns[: starts[-1]].copy(), buffer.values[: starts[-1]].copy()
    return Rows(starts, *entries, buffer.lower[:count].copy(), buffer.upper[:count].copy())


@step
def add_term(buffer: RowBuffer, column: int, coefficient: float) -> None:
    """Add a multiple of a variable to the open row."""
    buffer.sums[column] += coefficient
    if not buffer.is_touched[column]:
        buffer.touched[buffer.touches], buffer.is_touched[column] = column, True
        buffer.touches += 1


@step
def close_row(buffer: RowBuffer, lower: float, upper: float) -> bool:
    """Give the open row its two sides, and say whether it found room. If not, it is dropped."""
    row, filled = buffer.count, buffer.starts[buffer.count]
    fits = row < len(buffer.lower) and filled + buffer.touches <= len(buffer.values)
    for touch in range(buffer.touches):
        column = buffer.touched[touch]
        if fits:
            buffer.columns[filled], buffer.values[filled] = column, buffer.sums[column]
            filled += buffer.sums[column] != 0
        buffer.sums[column], buffer.is_touched[column] = 0.0, False
    buffer.touches = 0
    if fits:
        buffer.lower[row], buffer.upper[row], buffer.starts[row + 1] = lower, upper, filled
        buffer.count += 1
    return fits
