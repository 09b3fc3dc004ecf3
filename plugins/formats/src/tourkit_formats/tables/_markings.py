"""What a workbook says of its cells besides their values: which are hidden, or not calculated."""

from __future__ import annotations

from typing import TYPE_CHECKING

from attrs import Factory, define

from tourkit import InputError
from tourkit.plugin import lazy_imports, some
from tourkit_formats.tables._rules import RULES

if TYPE_CHECKING:
    from tourkit_formats.tables._plan import Plan

with lazy_imports():
    from openpyxl import utils

_TRUE = ("1", "true")
_OF_ARCS = ("from", "to", "cost", "truck")


@define
class Markings:
    """Those of one part of a workbook, as its XML is scanned. Rows and columns count from 1."""

    name: str
    hidden_rows: set[int] = Factory(set)
    hidden_columns: list[range] = Factory(list)
    zeros: list[tuple[int, int]] = Factory(list)
    """The row and column of each formula whose value is 0, unless any other has a real value."""
    is_stale: bool = False
    """Whether the part says that formulas were not calculated when the workbook was saved."""
    _has_values: bool = False
    _row: int = 0
    _cell: dict[str, str] = Factory(dict)
    _formula: dict[str, str] | None = None
    _value: str = ""

    def start(self, tag: str, attributes: dict[str, str], _: int) -> None:
        if tag == "c":
            self._cell, self._formula, self._value = attributes, None, ""
        elif tag == "f":
            self._formula = attributes
        elif tag == "row" and (number := attributes.get("r", str(self._row + 1))).isdecimal():
            self._row = int(number)
            if attributes.get("hidden") in _TRUE or attributes.get("ht") == "0":
                self.hidden_rows.add(self._row)
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            self.hidden_columns.append(range(int(attributes["min"]), int(attributes["max"]) + 1))
        elif tag == "calcPr":
            unsaved = attributes.get("calcOnSave") in ("0", "false")
            self.is_stale = unsaved or attributes.get("fullCalcOnLoad") in _TRUE

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self._value = text
        elif tag == "c" and self._formula is not None:
            if not self._value and self._cell.get("t") != "str":
                raise InputError(_no_value(self._cell.get("r", "a cell")), self.name)
            if self._value not in ("0", "0.0"):
                self._has_values, self.zeros = True, []
            elif not self._has_values and "r" in self._cell:
                # An array formula is stored in the first of its cells alone.
                span = self._formula.get("ref") if self._formula.get("t") == "array" else None
                left, top, right, bottom = utils.range_boundaries(span or self._cell["r"])
                corners = {(row, column) for row in (top, bottom) for column in (left, right)}
                self.zeros += sorted(corners)  # type: ignore[arg-type]

    def uncalculated(self, row: int, column: int) -> str:
        return _no_value(f"{utils.get_column_letter(column)}{row}")


def marking_doubts(plan: Plan) -> list[str]:
    """Warnings of what is hidden. A formula that is needed, and has no value, is refused."""
    markings, doubts = plan.sheet.markings, []
    if markings is None or not (markings.hidden_rows or markings.hidden_columns or markings.zeros):
        return []
    lines = {line for block in plan.sheet.body(plan.titles) for line in block.lines}
    if zeros := _needed(plan, [cell for cell in markings.zeros if cell[0] in lines]):
        raise plan.sheet.place.error(markings.uncalculated(*zeros[0]))
    if rows := sorted(markings.hidden_rows & lines):
        cause = f"hidden or filtered rows are read like the others: row {some(rows)}"
        cure = f"; to leave them out, say --skip {_spans(rows)}"
        doubts.append(cause + cure * (plan.layout != "matrix"))
    width = max(map(len, plan.sheet.head.rows)) * (plan.layout == "matrix")
    hidden = [k for k in range(1, width + 1) if any(k in run for run in markings.hidden_columns)]
    if hidden:
        letters = some(map(utils.get_column_letter, hidden))
        doubts.append(f"hidden columns are read like the others: column {letters}")
    return doubts


def _needed(plan: Plan, cells: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Without those on the diagonal of a matrix, or in the columns of a list that play no part."""
    if plan.layout == "matrix":
        body = (line for block in plan.sheet.body(plan.start) for line in block.lines)
        rank = {line: k for k, line in enumerate(body)}
        first = plan.sheet.head.margin(plan.start) + plan.side + 1
        return [(row, column) for row, column in cells if rank.get(row) != column - first]
    unused = {*RULES, *(_OF_ARCS if plan.layout == "points" else ("name", "id", "kind"))}
    used = {k + 1 for role, columns in plan.roles.items() if role not in unused for k in columns}
    return [cell for cell in cells if cell[1] in used]


def _no_value(cell: str) -> str:
    cure = "open the workbook in a spreadsheet, recalculate all of it, and save it again"
    return f"the formula in {cell} has no value, since it was never calculated; {cure}"


def _spans(rows: list[int]) -> str:
    """Sorted rows as the option `skip` takes them, if that is short."""
    among = set(rows)
    firsts = [row for row in rows if row - 1 not in among]
    lasts = [row for row in rows if row + 1 not in among]
    spans = [f"{a}-{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True)]
    return ",".join(spans[:40]) + ",..." * (len(spans) > 40)
