"""A list of stops with their coordinates."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import NodeId, Origin
from tourkit_formats._limits import LARGEST_NUMBER, MOST_NODES, require_within
from tourkit_formats.tables._angles import degrees, looks_like_angle
from tourkit_formats.tables._cells import as_ids, is_blank, quoted, word, words
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._plan import Plan
from tourkit_formats.tables._roles import Roles, roles_in
from tourkit_formats.tables._table import Stops, Table

_WIDEST = {"lat": 90, "lon": 360}
_SUMMARY = re.compile(r"(grand |sub)?(totals?|totale|sum|summe|somme|gesamt|average|mean)?:?", re.I)


def read_points(plan: Plan, name: str, notation: Notation, origin: Origin) -> Table:
    sheet, header = plan.sheet, plan.names()
    axes = {axis: plan.column(axis) for axis in _axes(plan.roles, origin)}
    columns, lines = plan.columns()
    require_within(len(lines), MOST_NODES, "nodes", sheet.place.name)

    def error(axis: str) -> Callable[[str, int], InputError]:
        return lambda cause, row: sheet.place.error(
            f"in the column {header[axes[axis]]}, {cause}; "
            f"mend it, or leave the row out with --skip {lines[row]}",
            lines[row],
        )

    if not (geographic := "lat" in axes):
        notation.learn(*(columns[column] for column in axes.values()))
    points = np.column_stack(
        [_coordinates(columns[k], axis, notation, error(axis)) for axis, k in axes.items()]
    )
    _refuse_summary(plan, points, [column[-1] for column in columns], lines[-1])
    for place, axis in enumerate(axes):
        _require_in_range(points[:, place], columns[axes[axis]], axis, error(axis))
    chosen, ids = ids_in(plan.roles, columns)
    if chosen is None:
        ids = range(sheet.place.first, sheet.place.first + len(lines))
        origin.doubts += _why_unnamed(plan, columns, lines)
    used = {**({} if chosen is None else {"stops": chosen}), **axes}
    origin.notes.append(", ".join(_told(role, header[column]) for role, column in used.items()))
    origin.notes += ["costs in km"] * geographic
    usual = chosen is not None and chosen == ids_in(roles_in(header, {}), columns, chosen)[0]
    commas = notation.mark == "," or (geographic and "," in str(columns[axes["lat"]][0]))
    style = sheet.delimiter, "," if commas else "."
    stops = Stops(header, columns, lines, plan.roles, usual, *style)
    return Table(name, sheet.place, ids, points, geographic, stops=stops)


def ids_in(
    roles: Roles, columns: Sequence[Sequence[Any]], known: int | None = None
) -> tuple[int | None, Sequence[NodeId]]:
    """The first column of names or ids that tells all rows apart, and its values.

    One that is `known` to do so is not read again.
    """
    for column in (*roles.get("name", ()), *roles.get("id", ())):
        if column == known:
            return column, ()
        distinct = set(ids := as_ids(words(columns[column])))
        if len(distinct) == len(ids) and "" not in distinct:
            return column, ids
    return None, ()


def _axes(roles: Roles, origin: Origin) -> Sequence[str]:
    if not roles.keys() >= {"lat", "lon"}:
        return [axis for axis in "xyz" if axis in roles]
    if roles.keys() >= {"x", "y"}:
        origin.doubts.append("lat and lon are used, not x and y; --columns x=x,y=y takes those")
    return ["lat", "lon"]


def _told(role: str, column: str) -> str:
    return role if column.casefold() == role else f"{role} = {column}"


def _coordinates(
    cells: Sequence[Any], axis: str, notation: Notation, error: Callable[[str, int], InputError]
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
        try:
            values[row] = np.nan if is_blank(cell) else degrees(cell, axis)
        except ValueError as cause:
            raise error(f"{quoted(cell)} {cause}", row) from None
    return values


def _require_in_range(
    values: NDArray[Any], cells: Sequence[Any], axis: str, error: Callable[[str, int], InputError]
) -> None:
    widest = _WIDEST.get(axis, LARGEST_NUMBER)
    if not (usable := np.abs(values) <= widest).all():
        row = int(usable.argmin())
        cause = f"{quoted(cells[row])} is not a number from {-widest:g} to {widest:g}"
        cause += " (if lat and lon are swapped, say so with --columns)" * (axis == "lat")
        raise error("the cell is empty" if is_blank(cells[row]) else cause, row)


def _refuse_summary(plan: Plan, points: NDArray[Any], last: Sequence[Any], line: int) -> None:
    """The last row may be called Total, as a filling station is, but not also hold the sums."""
    labels = [word(last[column]) for role in ("name", "id") for column in plan.roles.get(role, ())]
    if len(points) < 3 or not labels or not all(map(_SUMMARY.fullmatch, labels)):
        return
    with np.errstate(all="ignore"):
        sums, means = points[:-1].sum(axis=0), points[:-1].mean(axis=0)
        if np.allclose(points[-1], sums) or (any(labels) and np.allclose(points[-1], means)):
            cause = f"this row sums up the others, and is no stop; leave it out with --skip {line}"
            raise plan.sheet.place.error(cause, line)


def _why_unnamed(plan: Plan, columns: Sequence[Sequence[Any]], lines: Sequence[int]) -> list[str]:
    unit = plan.sheet.place.unit
    for column in (*plan.roles.get("name", ()), *plan.roles.get("id", ())):
        if any(names := words(columns[column])):
            name = "" if "" in names else Counter(names).most_common(1)[0][0]
            where = [line for line, each in zip(lines, names, strict=True) if each == name]
            fault = f"{quoted(name)} is repeated in {unit} {where[-1]}"
            fault = fault if name else f"{unit} {where[0]} has no {plan.names()[column]}"
            return [f"{fault}, so stops go by their numbers; --columns id=NAME takes other ids"]
    return []
