"""A matrix of costs: full or a triangle, with labels or without."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import NodeId, Origin
from tourkit_formats._limits import LARGEST_NUMBER, MOST_MATRIX_NODES, require_within
from tourkit_formats.tables._cells import as_ids, is_blank, quoted, word, words
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._placeholders import without_placeholders
from tourkit_formats.tables._plan import Plan, extent, filled
from tourkit_formats.tables._table import Table
from tourkit_formats.tables._triangles import from_triangle


class _Grid(NamedTuple):
    values: NDArray[np.float64]
    """NaN where a cell is empty."""
    sides: list[str]
    lines: list[int]
    lengths: list[int]
    """How many cells each row has after its label, empty ones too."""


def read_matrix(
    plan: Plan, name: str, notation: Notation, origin: Origin, both_ways: bool, no_arc: float | None
) -> Table:
    grid = _grid(plan, notation)
    ids, order = _labels(plan, grid)
    if (triangle := from_triangle(grid.values, len(ids) or None)) is not None:
        if order != sorted(order):
            raise plan.error("a triangle needs its labels in the same order on both sides")
        matrix, shape = triangle
    else:
        matrix, shape = _full(plan, grid, len(ids) or len(grid.lines)), "a full matrix"
        matrix = matrix[:, order] if order != sorted(order) else matrix
    matrix[np.isnan(matrix)] = np.inf
    matrix = without_placeholders(matrix, no_arc, origin)
    np.fill_diagonal(matrix, 0)
    _require_modest(plan, grid, matrix)
    _mend_halves(matrix, both_ways, origin)
    missing = int(np.isinf(matrix).sum())
    origin.notes.append(
        f"{shape} {'with' if ids else 'without'} labels"
        + ", from each row to each column" * (triangle is None)
        + f", {missing} arcs missing" * (missing > 0)
    )
    first = plan.sheet.place.first
    return Table(name, plan.sheet.place, ids or range(first, first + len(matrix)), matrix=matrix)


def counting_doubts(matrix: NDArray[Any]) -> list[str]:
    """A warning if the first row and column count up, unless all the nodes lie on a line."""
    steps = np.arange(size := len(matrix))
    countings = (steps[1:], steps[:-1])
    counts = any(
        (matrix[0, 1:] == each).all() and (matrix[1:, 0] == each).all() for each in countings
    )
    if size < 4 or not counts or (matrix.diagonal(1) == 1).all():
        return []
    cause = "the first row and column count up like labels, but are read as costs"
    return [f"{cause}; --labels or --no-labels settles it"]


def _if_a_list(plan: Plan) -> str:
    """Advice, unless the same labels on both sides show the table to be a matrix."""
    sides = {word(filled(row)[0]) for row in plan.sheet.head.rows[plan.start :]}
    if plan.side and plan.header and sides <= set(words(plan.header)):
        return ""
    return "; the table is taken for a matrix, so for a list of stops or arcs say --columns"


def _grid(plan: Plan, notation: Notation) -> _Grid:
    place, head = plan.sheet.place, plan.sheet.head.rows[plan.start :]
    margin = plan.sheet.head.margin(plan.start)
    first = margin + plan.side
    widest = max(len(plan.header) - 1, max(map(extent, head)) - first)
    require_within(widest, MOST_MATRIX_NODES, "nodes in a matrix", place.name)
    notation.learn(*(row[first:] for row in head))

    def error(line: int, cause: str, index: int) -> InputError:
        where = f"in column {first + index + 1}, {cause}"
        return place.error(f"{where}; an empty cell or inf is no arc{_if_a_list(plan)}", line)

    rows, sides, lines, lengths = [], [], [], []
    for line, row in chain.from_iterable(
        zip(*each, strict=True) for each in plan.sheet.body(plan.start)
    ):
        if not all(map(is_blank, row[:margin])):
            raise place.error("the row begins further left than those above it", line)
        notation.learn(cells := row[first : extent(row)])
        rows.append(notation.floats(cells, partial(error, line), times=True))
        sides += [word(row[margin])] if plan.side else []
        lines.append(line)
        lengths.append(len(row) - first)
        require_within(
            max(len(rows), len(cells)), MOST_MATRIX_NODES, "nodes in a matrix", place.name
        )
    values = np.full((len(rows), max(map(len, rows))), np.nan)
    while rows:
        last = rows.pop()
        values[len(rows), : len(last)] = last
    return _Grid(values, sides, lines, lengths)


def _labels(plan: Plan, grid: _Grid) -> tuple[Sequence[NodeId], list[int]]:
    """The ids if there are labels, and for each row the column of the same node."""
    top, sides = words(plan.header), grid.sides
    if len(top) > len(sides) > 0 and top[0] not in sides[1:] and set(sides) & set(top[1:]):
        top = top[1:] if top[0] != sides[0] or top[0] in top[1:] else top  # The corner.
    for labels in (sides, top):
        for label, count in Counter(labels).items():
            if count > 1 or not label:
                fault = f"the label {quoted(label)} is repeated" if label else "a row has no label"
                raise plan.error(fault + _if_a_list(plan))
    if not (top and sides) or not set(top) & set(sides):
        return as_ids(sides or top) if sides or top else (), []
    column_of = {label: column for column, label in enumerate(top)}
    for label, line in zip(sides, grid.lines, strict=True):
        if label not in column_of:
            raise plan.sheet.place.error(f"the row {quoted(label)} has no column of its name", line)
    if lost := sorted(column_of.keys() - set(sides), key=column_of.__getitem__):
        raise plan.error(f"the column {quoted(lost[0])} has no row of its name; is it cut short?")
    return as_ids(sides), [column_of[label] for label in sides]


def _full(plan: Plan, grid: _Grid, size: int) -> NDArray[np.float64]:
    height, width = grid.values.shape
    if height != size or width > size:
        cause = (
            f"a matrix is square or a triangle, but this has {height} rows of up to {width} costs"
        )
        raise plan.error(
            f"{cause}; for a list of stops or arcs say --columns, and --skip for stray rows"
        )
    for row, (line, length) in enumerate(zip(grid.lines, grid.lengths, strict=True)):
        # In text, an empty cell still has its delimiter, and a short row has lost some.
        if length < size - (row == size - 1) and plan.sheet.place.unit in ("line", "item"):
            cause = f"the row has {length} costs, but needs {size}"
            raise plan.sheet.place.error(cause + _if_a_list(plan), line)
    if width == size:
        return grid.values
    return np.pad(grid.values, [(0, 0), (0, size - width)], constant_values=np.nan)


def _require_modest(plan: Plan, grid: _Grid, matrix: NDArray[Any]) -> None:
    for row in matrix:
        if (huge := (np.abs(row) > LARGEST_NUMBER) & (row != np.inf)).any():
            line = grid.lines[int(np.argwhere(grid.values == (cost := row[huge][0]))[0, 0])]
            cause = f"the cost {cost:g} is beyond {LARGEST_NUMBER:g}; write inf for no arc"
            raise plan.sheet.place.error(cause, line)


def _mend_halves(matrix: NDArray[Any], both_ways: bool, origin: Origin) -> None:
    """One half that is all zeros, or all missing, may stand for the mirror of the other."""
    for half in (matrix, matrix.T) if len(matrix) > 2 else ():
        for nothing, spelt in ((0, "0"), (np.inf, "missing")):
            unfilled = all((row[:k] == nothing).all() for k, row in enumerate(half))
            if unfilled and both_ways:
                for k, row in enumerate(half):
                    row[:k] = half[:k, k]
            elif unfilled and not np.array_equal(half, half.T):
                cause = f"all costs on one side of the diagonal are {spelt}, and are read so"
                origin.doubts.append(f"{cause}; if they mirror the other side, say --both-ways")
    if both_ways:
        np.copyto(matrix, matrix.T.copy(), where=np.isinf(matrix))
