"""Telling what a sheet holds from its shape. Where two readings are likely, the user chooses."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from attrs import evolve

from tourkit_formats.tables._angles import axis_of, looks_like_angle
from tourkit_formats.tables._cells import as_ids, is_blank, quoted, word, words
from tourkit_formats.tables._numbers import is_nothing, looks_numeric
from tourkit_formats.tables._plan import Plan, extent, filled
from tourkit_formats.tables._roles import Roles, layout_of, listed, roles_in
from tourkit_formats.tables._sheet import HEAD_ROWS, Row, Sheet

if TYPE_CHECKING:
    from tourkit_formats.tables._reader import TableReader

_NEEDED = "x and y, lat and lon, or from, to and cost"


def bare_plan(sheet: Sheet, options: TableReader, wished: Mapping[str, str]) -> Plan:
    plan = _below_titles(sheet)
    rows = sheet.head.rows[plan.start :]
    if wished:
        return _as_wished(plan, wished)
    if options.layout in (None, "matrix"):
        matrix = _as_matrix(plan, options.labels)
        if options.layout or options.labels or _is_matrix(matrix):
            return matrix
    if plan.header and options.layout is None:
        cause = f"no columns are called {_NEEDED}, among {listed(plan.header)}"
        raise plan.error(f"{cause}; say which is what, as in --columns name=1,x=2,y=3")
    if not layout_of(roles := _roles_by_shape(rows, options.layout)):
        cause = "with no header, it is not clear what the columns are"
        raise plan.error(f"{cause}; say so, as in --columns id=1,x=2,y=3, or with --layout")
    return evolve(plan, layout=layout_of(roles) or "", roles=roles)


def _below_titles(sheet: Sheet) -> Plan:
    """The data starts at the first row that has a number, and the row before may be its header."""
    rows = sheet.head.rows
    numbered = (k for k, row in enumerate(rows) if any(map(looks_numeric, row[:50])))
    if (start := next(numbered, None)) is None:
        cause = f"no row has numbers, and the first is {listed(rows[0])}; a table needs {_NEEDED}"
        raise sheet.place.error(cause, sheet.head.lines[0])
    counts = [len(filled(row)) for row in rows]
    first, *later = counts[start : start + 3]
    if first == 1 and len(later) == 2 and later[0] == later[1] > 1:
        start += word(filled(rows[start])[0]).isdigit()  # The size, as many programs write it.
    if start and counts[start - 1 : start + 2] == [1, 2, 3] and _has_side(rows[start:]):
        start -= 1  # The tip of a triangle is a label alone.
    widest = max(counts[start:])
    has_header = start > 0 and counts[start - 1] >= max(2, widest - 1)
    return Plan(sheet, "", start, rows[start - 1] if has_header else ())


def _as_wished(plan: Plan, wished: Mapping[str, str]) -> Plan:
    first = plan.header or [""] * plan.width
    roles = roles_in(first, wished)
    for role, name in wished.items():
        if name and not roles[role]:
            known = (
                f"among {listed(first)}" if plan.header else "and with no header they count from 1"
            )
            raise plan.error(f"there is no column {quoted(name)} {known}")
    if (layout := layout_of(roles)) is None:
        raise plan.error(f"--columns has to name {_NEEDED}, where the header does not")
    return evolve(plan, layout=layout, roles=roles)


def _has_side(rows: Sequence[Row]) -> bool:
    """Whether the rows begin with words."""
    firsts = [filled(row[:50])[:1] for row in rows]
    worded = [not (looks_numeric(cell) or is_nothing(cell)) for first in firsts for cell in first]
    return 2 * sum(worded) > len(rows)


def _as_matrix(plan: Plan, labels: bool | None) -> Plan:
    """The plan for a matrix, whose labels may be numbers."""
    rows = plan.sheet.head.rows[plan.start :]
    plain = evolve(plan, layout="matrix", header=filled(plan.header), side=_has_side(rows))
    if labels is False or plain.side or len(rows) < 2:
        return plain
    if plan.header:
        return evolve(plain, side=bool(labels))
    top, sides = words(filled(rows[0])), [word(filled(row)[0]) for row in rows[1:]]
    labelled = evolve(plain, start=plan.start + 1, header=top, side=True)
    counts = words(top) in _countings(len(top))
    if labels:
        return labelled
    is_square = len(rows) == min(len(top) + 1, HEAD_ROWS - plan.start)
    if counts and len(top) > 2 and is_square and _diagonal(rows[1:], 0) == {"0"}:
        return evolve(labelled, side=False)  # A program has numbered the columns.
    if top[: len(sides)] != sides or len(set(top)) < len(top):
        return plain
    # The corner is empty. It could as well begin the empty diagonal of a symmetric matrix.
    if _diagonal(rows[1:], 1) != {""}:
        return labelled
    reading = "labels, not as costs" if counts else "costs, not as labels"
    doubt = f"the first row and column are read as {reading}; --labels or --no-labels settles it"
    return evolve(labelled if counts else plain, doubt=doubt)


def _countings(size: int) -> list[list[str]]:
    return [[str(first + k) for k in range(size)] for first in (0, 1)]


def _margin(rows: Sequence[Row]) -> int:
    return min(next(k for k, cell in enumerate(row) if not is_blank(cell)) for row in rows)


def _diagonal(rows: Sequence[Row], side: int) -> set[str]:
    """What is on the diagonal, with every way to write zero as `0`."""
    first = _margin(rows) + side
    cells = {word(row[first + k]) if first + k < len(row) else "" for k, row in enumerate(rows)}
    return {"0" if cell and not cell.strip("0.,:e+") else cell for cell in cells}


def _is_matrix(plan: Plan) -> bool:
    rows = plan.sheet.head.rows[plan.start :]
    counts = [len(filled(row)) - plan.side for row in rows]
    width = max(map(extent, rows)) - _margin(rows) - plan.side
    steps = {after - before for before, after in pairwise(counts)}
    if steps in ({1}, {-1}) and min(counts) <= 1:
        return True
    if plan.side and sum(not looks_numeric(cell) for cell in filled(rows[0][:50])) > 1:
        return is_nothing(filled(rows[0])[1])
    if width > 4:
        return len(rows) >= min(width - 1, HEAD_ROWS - plan.start) or width > 12
    diagonal = _diagonal(rows, plan.side)
    if width == len(rows) == 2:
        return bool(plan.header) and plan.side + len(diagonal) == 2 and diagonal <= {"0", ""}
    return width == len(rows) > 2 and (len(diagonal) == 1 or diagonal <= {"0", "", "inf"})


def _roles_by_shape(rows: Sequence[Row], layout: str | None) -> Roles:
    cells = {
        column: [row[column] for row in rows if column < len(row) and not is_blank(row[column])]
        for column in range(min(max(map(extent, rows)), 50))
    }
    used = [column for column, each in cells.items() if each]
    numeric = [k for k in used if 2 * sum(map(looks_numeric, cells[k])) > len(cells[k])]
    worded = [column for column in used if column not in numeric]
    if layout == "arcs" or (layout is None and len(worded) == 2 and numeric == used[2:3]):
        named = zip(("from", "to", "cost"), used, strict=False)
        return {role: [column] for role, column in named} if len(used) == 3 else {}
    roles = {"name": worded[:1]} if worded else {}
    if len(numeric) == 3 and layout is None and not worded:
        ids = list(as_ids(words(cells[numeric[0]])))
        if len(ids) > 3 and ids in (list(range(len(ids))), list(range(1, len(ids) + 1))):
            roles["id"] = [numeric.pop(0)]
    axes = [next(filter(None, map(axis_of, cells[column])), "") for column in numeric]
    if sorted(axes) == ["lat", "lon"]:
        return roles | {axis: [column] for axis, column in zip(axes, numeric, strict=True)}
    if any(looks_like_angle(word(cell)) for column in numeric for cell in cells[column]):
        return {}
    if len(numeric) == 2 or (len(numeric) == 3 and layout == "points"):
        return roles | {axis: [column] for axis, column in zip("xyz", numeric, strict=False)}
    return {}
