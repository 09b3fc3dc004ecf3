"""Hemispheres in columns of their own, as in `lat,NS,lon,EW`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import Origin
from tourkit_formats.tables._cells import is_blank, quoted, word
from tourkit_formats.tables._plan import filled
from tourkit_formats.tables._table import Stops
from tourkit_formats.tables._titles import vocabulary, words_of

_SIGNS = {
    "lat": dict.fromkeys(vocabulary("n north nord norte noord"), 1)
    | dict.fromkeys(vocabulary("s south sud süd sur sul z zuid"), -1),
    # O is east in German and Dutch, and west in French and Spanish.
    "lon": dict.fromkeys(vocabulary("e east est este ost oost"), 1)
    | dict.fromkeys(vocabulary("w west ouest oeste ovest"), -1)
    | {"o": 0},
}
_QUADRANTS = {
    "lat": {"ne": 1, "nw": 1, "se": -1, "sw": -1},
    "lon": {"ne": 1, "nw": -1, "se": 1, "sw": -1},
}
_TITLES = vocabulary("ns ew we n s e w hemisphere hemi hem lat latitude lon lng long longitude")


def letter_columns(rows: Stops, used: Mapping[str, int], origin: Origin) -> dict[str, list[int]]:
    """For `lat` and `lon`, the columns of their hemispheres.

    Letters count where both axes have them, or where their title says what they are. Beside `x`
    and `y` they have to follow the numbers, and the axes come in the order of those.
    """
    found: dict[str, list[int]] = {}
    for column, cells in enumerate(rows.columns):
        # `SW` is more often a district, or the side of a street.
        has_quadrants = "hemisphere" in words_of(rows.header[column])
        for axis in _SIGNS:
            signs = _SIGNS[axis] | _QUADRANTS[axis] if has_quadrants else _SIGNS[axis]
            if all(_letter(cell) in signs for cell in cells if not is_blank(cell)) and filled(
                cells
            ):
                found.setdefault(axis, []).append(column)
    if "lat" not in used:
        after = {a: [k + 1] for k in used.values() for a in found if k + 1 in found[a]}
        return after if len(after) == len(used) == 2 else {}
    letters = {}
    for axis, columns in found.items():
        titled = [k for k in columns if _TITLES.intersection(words_of(rows.header[k]))]
        nearest = min(columns, key=lambda column: abs(column - used[axis] - 0.25))
        if titled or len(found) == 2:
            letters[axis] = titled or [nearest]
        elif any(_SIGNS[axis].get(_letter(cell)) == -1 for cell in rows.columns[nearest]):
            origin.doubts += [
                f"the column {rows.header[nearest]} is not read as the hemisphere of {axis}; "
                "if it is that, call it hemisphere"
            ] * (abs(nearest - used[axis]) == 1)
    return letters


def signed(
    values: NDArray[np.float64],
    axis: str,
    letters: Sequence[Any],
    error: Callable[[str, int], InputError],
) -> NDArray[np.float64]:
    """The degrees in their hemispheres. A row with no letter keeps its sign."""
    sign_of = _SIGNS[axis] | _QUADRANTS[axis]
    signs = np.array([sign_of.get(_letter(cell), np.nan) for cell in letters])
    if (unclear := signs == 0).any():
        raise error("O could be east or west, which E or W would settle", int(unclear.argmax()))
    if (clash := (signs > 0) & (values < 0)).any():
        row = int(clash.argmax())
        raise error(f"{quoted(letters[row])} contradicts the sign of {values[row]:g}", row)
    return np.where(signs < 0, -np.abs(values), values)


def _letter(cell: Any) -> str:
    return word(cell).casefold()
