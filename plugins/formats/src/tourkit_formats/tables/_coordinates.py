"""The points of a list of stops: from a column for each axis, or from one with both."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import Origin, check_time
from tourkit_formats._limits import LARGEST_NUMBER
from tourkit_formats.tables._angles import degrees, looks_like_angle
from tourkit_formats.tables._cells import is_blank, quoted, word
from tourkit_formats.tables._hemispheres import letter_columns, signed
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._pairs import halves
from tourkit_formats.tables._spellings import PAIRS
from tourkit_formats.tables._table import Place, Stops

_WIDEST = {"lat": 90, "lon": 360}
_Error = Callable[[str, int], InputError]


class Located(NamedTuple):
    points: NDArray[np.float64]
    geographic: bool
    used: Mapping[str, Sequence[int]]
    """The columns that were read, by role."""
    commas: bool
    """Whether the numbers have decimal commas."""


def located(rows: Stops, place: Place, notation: Notation, origin: Origin) -> Located:
    """The points as they are written. `require_in_range` says whether they can be."""
    used = {role: rows.only(role, place) for role in _placing(rows.roles, origin)}
    error = partial(_error, rows, place)
    letters = letter_columns(rows, used, origin)
    if letters and "x" in used:
        used = dict(zip(letters, used.values(), strict=True))
    if pair := next(iter(used.keys() & PAIRS), None):
        parts = halves(rows.columns[used[pair]], error(used[pair]))
        axes = {axis: (used[pair], part) for axis, part in zip(PAIRS[pair], parts, strict=True)}
    else:
        axes = {axis: (column, list(rows.columns[column])) for axis, column in used.items()}
    axes = dict(sorted(axes.items()))
    if not (geographic := "lat" in axes):
        notation.learn(*(cells for _, cells in axes.values()))
    values = []
    for axis, (column, cells) in axes.items():
        check_time()
        values.append(_numbers(cells, axis, notation, error(column)))
        for each in letters.get(axis, ()):
            values[-1] = signed(values[-1], axis, rows.columns[each], error(each))
    commas = notation.mark == "," or (geographic and "," in str(axes["lat"][1][0]))
    told = {role: [column] for role, column in used.items()}
    told |= {f"hemisphere of {axis}": columns for axis, columns in letters.items()}
    return Located(np.column_stack(values), geographic, told, commas)


def require_in_range(found: Located, rows: Stops, place: Place) -> None:
    axes = ("lat", "lon") if found.geographic else "xyz"
    for axis, values in zip(axes, found.points.T, strict=False):
        widest = _WIDEST.get(axis, LARGEST_NUMBER)
        if not (usable := np.abs(values) <= widest).all():
            column = found.used.get(axis, next(iter(found.used.values())))[0]
            cell = rows.columns[column][row := int(usable.argmin())]
            cause = f"{quoted(cell)} is not a number from {-widest:g} to {widest:g}"
            cause += " (if lat and lon are swapped, say so with --columns)" * (axis == "lat")
            raise _error(rows, place, column)("the cell is empty" if is_blank(cell) else cause, row)


def _error(rows: Stops, place: Place, column: int) -> _Error:
    return lambda cause, row: place.error(
        f"in the column {rows.called(column)}, {cause}; "
        f"mend it, or leave the row out with --skip {rows.lines[row]}",
        rows.lines[row],
    )


def _placing(roles: Mapping[str, Sequence[int]], origin: Origin) -> Sequence[str]:
    if roles.keys() >= {"lat", "lon"}:
        if roles.keys() >= {"x", "y"}:
            origin.doubts.append("lat and lon are used, not x and y; --columns x=x,y=y takes those")
        return ["lat", "lon"]
    return [pair for pair in PAIRS if pair in roles][:1] or [a for a in "xyz" if a in roles]


def _numbers(
    cells: Sequence[Any], axis: str, notation: Notation, error: _Error
) -> NDArray[np.float64]:
    if axis not in _WIDEST:

        def hinted(cause: str, row: int) -> InputError:
            hint = " (for degrees, say --columns lat=y,lon=x)" * looks_like_angle(word(cells[row]))
            return error(cause + hint, row)

        return notation.floats(cells, hinted)
    # No angle has thousands, so either mark is a decimal one.
    with suppress(TypeError, ValueError):
        if "_" not in (joined := "\0".join(cells)):
            plain = joined.replace(",", ".").split("\0") if "," in joined else cells
            return np.fromiter(map(float, plain), np.float64, len(cells))
    values = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        check_time()
        try:
            values[row] = np.nan if is_blank(cell) else degrees(cell, axis)
        except ValueError as cause:
            raise error(f"{quoted(cell)} {cause}", row) from None
    return values
