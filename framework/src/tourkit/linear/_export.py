"""The LP and free MPS formats. Names are a block's or a family's, and then an index."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from tourkit.linear._model import LinearModel

_Row = tuple[str, list[int], list[float], str, float]

_TERMS_A_LINE = 6


def lp_lines(model: LinearModel) -> Iterator[str]:
    names = _variable_names(model)

    def terms(columns: list[int], values: list[float]) -> Iterator[str]:
        words = [f"{v:+.17g} {names[c]}" for c, v in zip(columns, values, strict=True)]
        for first in range(0, len(words) or 1, _TERMS_A_LINE):
            yield "  " + (" ".join(words[first : first + _TERMS_A_LINE]) or f"0 {names[0]}")

    yield from ("Minimize", " cost:", *terms(list(range(len(names))), model.costs.tolist()))
    yield from (f"  {model.offset:+.17g}", "Subject To")
    for name, columns, values, sense, side in _one_sided(model):
        yield from (f" {name}:", *terms(columns, values), f"  {sense} {side:.17g}")
    yield "Bounds"
    for name, lower, upper in zip(names, model.lower, model.upper, strict=True):
        yield f" {lower:.17g} <= {name} <= {upper:+.17g}"
    yield "General"
    yield from (f" {names[column]}" for column in np.flatnonzero(model.integer))
    yield "End"


def mps_lines(model: LinearModel) -> Iterator[str]:
    names, rows = _variable_names(model), list(_one_sided(model))
    entries = [[("cost", cost)] for cost in model.costs.tolist()]
    yield from ("NAME tourkit", "ROWS", " N cost")
    for name, columns, values, sense, _ in rows:
        yield f" {'ELG'[('=', '<=', '>=').index(sense)]} {name}"
        for column, value in zip(columns, values, strict=True):
            entries[column].append((name, value))
    yield "COLUMNS"
    for name, integer, held in zip(names, model.integer.tolist(), entries, strict=True):
        yield from ["    MARKER 'MARKER' 'INTORG'"] * integer
        yield from (f"    {name} {row} {value:.17g}" for row, value in held)
        yield from ["    MARKER 'MARKER' 'INTEND'"] * integer
    yield from ("RHS", f"    RHS cost {-model.offset:.17g}")
    yield from (f"    RHS {name} {side:.17g}" for name, *_, side in rows)
    yield "BOUNDS"
    for name, lower, upper in zip(names, model.lower, model.upper, strict=True):
        yield f" LO BOUND {name} {lower:.17g}" if lower > -math.inf else f" MI BOUND {name}"
        yield f" UP BOUND {name} {upper:.17g}" if upper < math.inf else f" PL BOUND {name}"
    yield "ENDATA"


def _word(name: str) -> str:
    return re.sub(r"\W|^(?=\d)", "_", name, flags=re.ASCII)


def _variable_names(model: LinearModel) -> list[str]:
    return [
        f"{_word(name)}({','.join(map(str, index))})"
        for name, block in model.blocks.items()
        for index in np.ndindex(block.shape)
    ]


def _one_sided(model: LinearModel) -> Iterator[_Row]:
    """The rows, where one with two different sides counts as two."""
    for family, rows in model.families.items():
        for index, (columns, values, lower, upper) in enumerate(rows):
            sides = {"=": lower} if lower == upper else {">=": lower, "<=": upper}
            finite = [(sense, side) for sense, side in sides.items() if math.isfinite(side)]
            for (sense, side), suffix in zip(finite, ("", "_upper"), strict=False):
                yield f"{_word(family)}{suffix}({index})", columns, values, sense, side
