"""Telling what a sheet holds from its shape. Where two readings are likely, the user chooses."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from attrs import evolve

from tourkit_formats.tables._angles import axis_of, looks_like_angle
from tourkit_formats.tables._cells import as_ids, quoted, word, words
from tourkit_formats.tables._numbers import is_nothing, looks_numeric
from tourkit_formats.tables._plan import Plan, extent, filled
from tourkit_formats.tables._roles import Roles, layout_of, listed, roles_in
from tourkit_formats.tables._sheet import HEAD_ROWS, Block, Row, Sheet, column_of

if TYPE_CHECKING:
    from tourkit_formats.tables._reader import TableReader

_NEEDED = "x and y, lat and lon, or from, to and cost"
_LIST = (
    "the table is taken for a matrix, though its diagonal varies; "
    "--layout matrix confirms it, and --columns reads a list of stops or arcs"
)


def bare_plan(sheet: Sheet, options: TableReader, wished: Mapping[str, str]) -> Plan:
    plan = below_titles(sheet)
    rows = sheet.head.rows[plan.start :]
    if wished:
        return _as_wished(plan, wished)
    if options.layout in (None, "matrix"):
        matrix = _as_matrix(plan, options.labels)
        if options.layout or options.labels:
            return matrix
        if _is_matrix(matrix):
            return matrix if has_diagonal(matrix) else evolve(matrix, doubt=matrix.doubt or _LIST)
    if plan.header and options.layout is None:
        cause = f"no columns are called {_NEEDED}, among {listed(plan.header)}"
        raise plan.error(f"{cause}; say which is what, as in --columns name=1,x=2,y=3")
    if not layout_of(roles := _roles_by_shape(rows, options.layout)):
        cause = "with no header, it is not clear what the columns are"
        raise plan.error(f"{cause}; say so, as in --columns id=1,x=2,y=3, or with --layout")
    return evolve(plan, layout=layout_of(roles) or "", roles=roles, doubt=_id_doubt(rows, roles))


def has_diagonal(plan: Plan) -> bool:
    """Whether the diagonal is one of a matrix, or the rows are those of a triangle."""
    rows = plan.sheet.head.rows[plan.start :]
    diagonal = _diagonal(rows, plan.side)
    return len(diagonal) == 1 or diagonal <= {"0", "", "inf"} or _is_triangle(plan)


def below_titles(sheet: Sheet) -> Plan:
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
    taken = {column for columns in roles.values() for column in columns}
    if layout == "points" and not plan.header and not wished.keys() & {"name", "id"}:
        rows = plan.sheet.head.rows[plan.start :]
        cells = column_of(rows, left) if (left := _margin(rows)) not in taken else []
        if cells and not any(map(looks_numeric, cells)):
            roles["name"] = [left]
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
    return Block((), rows).margin()


def _diagonal(rows: Sequence[Row], side: int) -> set[str]:
    """What is on the diagonal, with every way to write zero as `0`."""
    first = _margin(rows) + side
    cells = {word(row[first + k]) if first + k < len(row) else "" for k, row in enumerate(rows)}
    return {"0" if cell and not cell.strip("0.,:e+") else cell for cell in cells}


def _is_triangle(plan: Plan) -> bool:
    counts = [len(filled(row)) - plan.side for row in plan.sheet.head.rows[plan.start :]]
    steps = {after - before for before, after in pairwise(counts)}
    return steps in ({1}, {-1}) and min(counts) <= 1


def _is_matrix(plan: Plan) -> bool:
    rows = plan.sheet.head.rows[plan.start :]
    width = max(map(extent, rows)) - _margin(rows) - plan.side
    if _is_triangle(plan):
        return True
    if plan.side and sum(not looks_numeric(cell) for cell in filled(rows[0][:50])) > 1:
        return is_nothing(filled(rows[0])[1])
    if width > 4:
        return len(rows) >= min(width - 1, HEAD_ROWS - plan.start) or width > 12
    diagonal = _diagonal(rows, plan.side)
    if width == len(rows) == 2:
        return bool(plan.header) and plan.side + len(diagonal) == 2 and diagonal <= {"0", ""}
    return width == len(rows) > 2 and has_diagonal(plan)


def _roles_by_shape(rows: Sequence[Row], layout: str | None) -> Roles:
    cells = {column: column_of(rows, column) for column in range(min(max(map(extent, rows)), 50))}
    used = [column for column, each in cells.items() if each]
    numeric = [k for k in used if 2 * sum(map(looks_numeric, cells[k])) > len(cells[k])]
    worded = [column for column in used if column not in numeric]
    if layout == "arcs" or (layout is None and len(worded) == 2 and numeric == used[2:3]):
        named = zip(("from", "to", "cost"), used, strict=False)
        return {role: [column] for role, column in named} if len(used) == 3 else {}
    roles = {"name": worded[:1]} if worded else {}
    if len(numeric) == 3 and layout is None and _lead_with_ids(*(cells[k] for k in numeric)):
        roles["id"] = [numeric.pop(0)]
    axes = [next(filter(None, map(axis_of, cells[column])), "") for column in numeric]
    if sorted(axes) == ["lat", "lon"]:
        return roles | {axis: [column] for axis, column in zip(axes, numeric, strict=True)}
    if any(looks_like_angle(word(cell)) for column in numeric for cell in cells[column]):
        return {}
    if len(numeric) == 2 or (len(numeric) == 3 and layout == "points"):
        return roles | {axis: [column] for axis, column in zip("xyz", numeric, strict=False)}
    return {}


def _are_ids(cells: Sequence[Any]) -> bool:
    return all(map(str.isdecimal, names := words(cells))) and len(set(names)) == len(names)


def _count_up(cells: Sequence[Any]) -> bool:
    return len(cells) > 3 and list(map(str, as_ids(words(cells)))) in _countings(len(cells))


def _lead_with_ids(first: Sequence[Any], second: Sequence[Any], third: Sequence[Any]) -> bool:
    """Whether three columns of numbers are ids and points, rather than arcs or points in space."""
    if _count_up(first):
        return True
    if not _are_ids(first) or len(first) < 3:
        return False
    if _has_fractions(second) and _has_fractions(third):
        return True
    ids = [(len(name), name) for name in words(first)]
    are_heads = 2 * len(set(words(first)) & set(words(second))) > len(first)
    return len(ids) > 3 and ids == sorted(ids) and not are_heads


def _has_fractions(cells: Sequence[Any]) -> bool:
    return isinstance(as_ids(words(cells))[0], str)


def _id_doubt(rows: Sequence[Row], roles: Roles) -> str:
    """Ids that neither count the rows nor stand out among fractions could be a coordinate."""
    if not roles.keys() >= {"id", "x"}:
        return ""
    ids, x, y = (roles[role][0] for role in ("id", "x", "y"))
    if _count_up(column_of(rows, ids)) or all(_has_fractions(column_of(rows, k)) for k in (x, y)):
        return ""
    settled = f"--columns id={ids + 1},x={x + 1},y={y + 1}"
    return f"column {ids + 1} is read as ids; {settled} confirms it, and --layout points denies it"
