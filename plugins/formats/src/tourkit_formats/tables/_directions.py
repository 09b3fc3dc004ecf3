"""Which ways the rows of a list of arcs can be driven."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tourkit_formats.tables._cells import words

_YES = "yes y true t 1 x ja j oui si sí sì sim wahr vrai"
_NO = "no n false f 0 nein non nee não nao falsch faux"
_BOTH = "both two-way twoway bidirectional 2 unknown reversible alternating"
# A letter can differ between dialects, so a column is read in the first that has all its words.
# Each has the words for: forward only, backward only, both ways, neither.
_DIALECTS = {
    "oneway": (
        (f"{_YES} forward one-way oneway", "-1 reverse reversed backward", f"{_NO} {_BOTH} 3", ""),
        ("ft", "tf", "b", "n"),  # ArcGIS
        ("f", "t", "b", ""),  # Geofabrik
    ),
    "twoway": ((_NO, "", _YES, ""),),
}


class Ways(NamedTuple):
    forward: NDArray[np.bool_]
    backward: NDArray[np.bool_]


def ways_in(cells: Sequence[Any], role: str) -> Ways | None:
    """What a column `oneway` or `twoway` allows, if it is understood. An empty cell is a no."""
    said = [each.casefold().replace(" ", "-").removesuffix(".0") for each in words(cells)]
    for dialect in _DIALECTS[role]:
        meaning = {each: k for k, names in enumerate(dialect) for each in names.split()}
        meaning[""] = 2 if role == "oneway" else 0
        if meaning.keys() >= set(said):
            codes = np.array([meaning[each] for each in said], int)
            return Ways(np.isin(codes, (0, 2)), np.isin(codes, (1, 2)))
    return None
