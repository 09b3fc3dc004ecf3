"""Telling what a sheet holds where it says so itself, by a header or by labels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit_formats.tables._bare import bare_plan, below_titles, has_diagonal
from tourkit_formats.tables._cells import is_blank, is_wordless, quoted, word, words
from tourkit_formats.tables._margins import without_margins
from tourkit_formats.tables._numbers import is_nothing, looks_numeric
from tourkit_formats.tables._plan import Plan, extent, filled
from tourkit_formats.tables._roles import Roles, layout_of, listed, roles_in, wishes
from tourkit_formats.tables._sheet import Row, Sheet

if TYPE_CHECKING:
    from tourkit_formats.tables._reader import TableReader

_MOST_TITLES = 40


def plan_for(sheet: Sheet, options: TableReader) -> Plan:
    """The plan, or an error that names the option which would settle it."""
    wished = wishes(options.columns)
    if not sheet.head.rows:
        raise sheet.place.error("the table is empty")
    if sheet.roles:
        return _with_header(sheet, 0, _own_roles(sheet, wished), wished)
    if options.layout in (None, "matrix") and not wished:
        with suppress(InputError):
            if matrix := _between_margins(sheet, options):
                return matrix
    return _as_it_stands(sheet, options, wished)


def _between_margins(sheet: Sheet, options: TableReader) -> Plan | None:
    """The plan for a matrix that is plainly one, once other labels and remarks are set aside."""
    if (inner := without_margins(sheet, below_titles(sheet).start)) is None:
        return None
    if (plan := _as_it_stands(inner, options, {})).layout != "matrix":
        return None
    rows = inner.head.rows[plan.start :]
    if plan.side and set(words(plan.header)) >= {word(filled(row)[0]) for row in rows}:
        return plan
    is_list = any(header_roles(row, {}) for row in sheet.head.rows[: plan.start])
    return plan if has_diagonal(plan) and not is_list else None


def _as_it_stands(sheet: Sheet, options: TableReader, wished: Mapping[str, str]) -> Plan:
    rows, may_be_matrix = sheet.head.rows, options.layout in (None, "matrix") and not wished
    for top, row in enumerate(rows[:_MOST_TITLES]):
        roles = {} if options.layout == "matrix" else header_roles(row, wished)
        if may_be_matrix and options.labels is not False and _has_labels(rows, top, bool(roles)):
            return Plan(sheet, "matrix", top + 1, filled(row), side=True)
        if roles:
            return _with_header(sheet, top, roles, wished)
    return bare_plan(sheet, options, wished)


def header_roles(row: Row, wished: Mapping[str, str]) -> Roles:
    """The roles of the columns if this row is a header, and else none."""
    if (not wished and is_wordless(row[:500])) or all(map(looks_numeric, filled(row[:50]))):
        return {}
    roles = roles_in(row, wished)
    needed = ("x", "y", "lat", "lon", "cost", "truck", "drone")
    cells = [row[column] for role in needed for column in roles.get(role, ())]
    if layout_of(roles) and not any(looks_numeric(cell) or is_blank(cell) for cell in cells):
        return roles
    return {}


def _own_roles(sheet: Sheet, wished: Mapping[str, str]) -> Roles:
    """The format's own columns keep their roles, unless the user wants others."""
    roles = roles_in(sheet.head.rows[0], wished)
    if wished.keys() & {"x", "y", "lat", "lon"}:
        return roles
    others = {role: roles[role] for role in roles.keys() - {"x", "y", "z", "lat", "lon"}}
    return others | {role: sheet.roles[role] for role in sheet.roles.keys() - wished.keys()}


def _with_header(sheet: Sheet, top: int, roles: Roles, wished: Mapping[str, str]) -> Plan:
    lines, rows = sheet.head
    plan = Plan(sheet, layout_of(roles) or "", top + 1, rows[top], roles)
    for role, name in wished.items():
        if name and not roles[role]:
            raise plan.error(f"there is no column {quoted(name)} among {listed(rows[top])}")
    if not plan.layout:
        raise plan.error(f"the columns {listed(rows[top])} give no coordinates and no costs")
    if len(rows) == top + 1 and not sheet.nodes:
        raise plan.error("the table has a header, but no rows")
    for line, row in zip(lines[:top], rows, strict=False):
        if extent(row) >= extent(plan.header) and sum(map(looks_numeric, row)) >= 2:
            cause = f"this looks like data, but stands above the header in line {lines[top]}"
            raise sheet.place.error(f"{cause}; move it, or leave it out with --skip {line}", line)
    return plan


def _has_labels(rows: Sequence[Row], first: int, is_header: bool) -> bool:
    """Whether the words of the row `first` come again down the side, as in a matrix.

    A mistyped label is no reason to doubt it, unless the row could be the header of a list.
    """
    top = filled(rows[first])
    if all(looks_numeric(cell) or is_nothing(cell) for cell in top[:50]):
        return False
    labels = {word(cell) for cell in top}
    sides = [word(next(cell for cell in row if not is_blank(cell))) for row in rows[first + 1 :]]
    is_below_data = any(sum(map(looks_numeric, row[:50])) > 1 for row in rows[:first])
    if is_below_data and all(map(looks_numeric, labels.intersection(sides))):
        return False
    again = len(labels.intersection(sides))
    return 0 < again == len(sides) if is_header else 2 * again > len(sides) and again > 1
