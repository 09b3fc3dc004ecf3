"""The row of totals at the foot of a list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit_formats.tables._cells import word
from tourkit_formats.tables._table import Place, Stops

_SUMMARY = re.compile(r"(grand |sub)?(totals?|totale|sum|summe|somme|gesamt|average|mean)?:?", re.I)


def refuse_totals(rows: Stops, columns: Sequence[int], values: NDArray[Any], place: Place) -> None:
    """The last row may be called Total in these columns, as a filling station is, but not also
    hold the sums of the values.
    """
    labels = [word(rows.columns[column][-1]) for column in columns if len(values) > 2]
    if not labels or not all(map(_SUMMARY.fullmatch, labels)):
        return
    with np.errstate(all="ignore"):
        sums, means = values[:-1].sum(axis=0), values[:-1].mean(axis=0)
        if np.allclose(values[-1], sums) or (any(labels) and np.allclose(values[-1], means)):
            line = rows.lines[-1]
            cause = f"this row sums up the others; leave it out with --skip {line}"
            raise place.error(cause, line)
