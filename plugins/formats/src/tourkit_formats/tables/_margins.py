"""A matrix between margins: more labels or coordinates before its costs, or remarks after them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any

from attrs import evolve

from tourkit_formats.tables._cells import word, words
from tourkit_formats.tables._numbers import is_nothing, looks_numeric
from tourkit_formats.tables._plan import extent, filled
from tourkit_formats.tables._roles import roles_in
from tourkit_formats.tables._sheet import Block, Row, Sheet, column_of

_REMARKS = re.compile(
    r"(remark|note|comment|description|info|memo|total|sum|remarque|commentaire|nota|comentario)s?"
    r"|(bemerkung|anmerkung|notiz|opmerking)(en)?|kommentare?|summe|observa(ciones|ções)",
    re.IGNORECASE,
)
_MOST_LABELS = 4


def without_margins(sheet: Sheet, start: int) -> Sheet | None:
    """The sheet with one column of labels at most and no remarks, if it has any more than that.

    Its numbers begin in the row `start`. The costs stay in their columns, for messages.
    """
    has_header = start > 0 and len(filled(sheet.head.rows[start - 1])) > 2
    corner = _at(sheet.head.rows[start], sheet.head.margin(start))
    if not has_header and start + 1 < len(sheet.head.rows) and (not corner or _is_title(corner)):
        has_header, start = True, start + 1  # The labels along the top are numbers.
    rows = sheet.head.rows[start:]
    header, left = sheet.head.rows[start - has_header], sheet.head.margin(start)
    right = max(map(extent, [header, *rows]))
    leading = range(left, min(left + _MOST_LABELS, right - 2))
    sides = {word(cell) for k in leading for cell in column_of(rows, k)}
    has_corner = not has_header or _at(header, left) not in sides - {""}
    shift = 0 if has_corner else 1

    def is_label(k: int) -> bool:
        title = _at(header, k) if has_corner else "0"
        is_about = _is_title(title) or bool(roles_in([title], {}).keys() & {"lat", "lon", "x", "y"})
        is_titled = has_header and (not title or (is_about and title not in sides))
        is_full = 2 * len(cells := column_of(rows, k)) > len(rows)
        return is_full and (_is_worded(cells) or is_titled)

    first = max((k + 1 for k in leading if is_label(k)), default=left)
    shift, stop = shift * (first - left), right

    def is_remark(k: int) -> bool:
        title, cells = _at(header, k - shift), column_of(rows, k)
        if (has_header and title in sides) or not (title or cells):
            return not title
        repeats = len(cells) > 2 and words(cells) == words(column_of(rows, left))[-len(cells) :]
        return _is_worded(cells) or bool(_REMARKS.fullmatch(title)) or (has_header and repeats)

    while stop > first and is_remark(stop - 1):
        stop -= 1
    if stop - first < 3 or (first - left < 2 and stop == right):
        return None
    tops = {word(cell) for row in sheet.head.rows[: start + 2] for cell in row[first - shift :]}

    def claim(k: int) -> tuple[bool, ...]:
        cells = column_of(rows, k)
        is_worded, is_on_top = _is_worded(cells), tops.issuperset(words(cells[1:]))
        return is_worded and is_on_top, has_header and is_on_top, is_worded

    label = max(range(left, first), key=claim, default=None)
    top = sheet.head.lines[start - has_header]

    def trimmed(line: int, row: Row) -> Row:
        if line < top or (line == top and shift):
            return row[: stop - shift] if line == top else row
        side = [] if label is None else [""] * (first - 1) + [*row[label : label + 1]]
        return [*side, *row[len(side) : stop]] if len(row) >= first else row

    def blocks() -> Iterator[Block]:
        for lines, cells in sheet.blocks():
            yield Block(lines, list(map(trimmed, lines, cells))).without_blanks()

    aside = [k + 1 for k in (*range(left, first), *range(stop, right)) if k != label]
    form = f"{sheet.form}, without column {' and '.join(map(str, aside))}"
    return evolve(sheet, form=form, blocks=blocks)


def _at(row: Row, column: int) -> str:
    return word(row[column]) if column < len(row) else ""


def _is_title(cell: str) -> bool:
    """Whether it could stand above a column of labels."""
    return not roles_in([cell], {}).keys().isdisjoint({"name", "id"})


def _is_worded(cells: Sequence[Any]) -> bool:
    said = [cell for cell in cells if not is_nothing(cell)]
    return 2 * sum(map(looks_numeric, said)) < len(said)
