"""Finding the column that has both coordinates. Its title can be anything, so its cells tell."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from attrs import evolve

from tourkit_formats.tables._cells import is_blank
from tourkit_formats.tables._pairs import is_evident_pair, is_titled, order_of, pair_in
from tourkit_formats.tables._plan import Plan, filled
from tourkit_formats.tables._roles import roles_in
from tourkit_formats.tables._sheet import Block, Row, Sheet
from tourkit_formats.tables._spellings import AXES, PAIRS, SIDES, side_of
from tourkit_formats.tables._titles import words_of

_WIDEST = 100


def pair_plan(sheets: Iterable[Sheet], wished: Mapping[str, str], narrowest: int) -> Plan | None:
    """The plan for the widest sheet with a column of pairs, or with one for each side of a job."""
    if any(role.rpartition("_")[2] in (*AXES, "from", "to", "cost") for role in wished):
        return None
    plans = [plan for sheet in sheets if (plan := _plan(_rejoined(sheet), wished, narrowest))]
    if not plans or plans[0].sheet.delimiter:
        return max(plans, key=lambda plan: plan.width, default=None)
    first, *others = plans
    if not others:
        return first
    doubt = f"{first.sheet.form} is read, and no other; choose with --sheet"
    return evolve(first, sheet=evolve(first.sheet, doubts=[*first.sheet.doubts, doubt]))


def _rejoined(sheet: Sheet) -> Sheet:
    """With one cell for each pair that its own comma has parted, for lack of quotes."""
    heads = pairwise(sheet.head.rows) if sheet.delimiter == "," else ()
    parted = (
        (len(header), k)
        for header, row in heads
        for k, title in enumerate(header[:_WIDEST])
        if _is_parted(row, len(header), k) and is_titled(title)
    )
    if (found := next(parted, None)) is None:
        return sheet
    width, column = found

    def joined(row: Row) -> Row:
        if not _is_parted(row, width, column):
            return row
        return [*row[:column], ", ".join(row[column : column + 2]), *row[column + 2 :]]

    def blocks() -> Iterator[Block]:
        return (Block(lines, list(map(joined, rows))) for lines, rows in sheet.blocks())

    return evolve(sheet, blocks=blocks)


def _is_parted(row: Row, width: int, column: int) -> bool:
    """Whole numbers do not count: `47,4` may be one number with a decimal comma."""
    halves = row[column : column + 2]
    return len(row) == width + 1 and "." in "".join(halves) and bool(pair_in(", ".join(halves)))


def _plan(sheet: Sheet, wished: Mapping[str, str], narrowest: int) -> Plan | None:
    rows = [row[:_WIDEST] for row in sheet.head.rows]
    if (start := _start(rows)) is None:
        return None
    body = rows[start:]
    has_header = start > 0 and len(filled(rows[start - 1])) >= len(filled(body[0])) - 1
    header = sheet.head.rows[start - 1] if has_header else ()
    titles = [*header, *[""] * (max(map(len, body)) - len(header))]
    columns = {
        k: cells
        for k, title in enumerate(titles[:_WIDEST])
        if _holds_pairs(title, cells := [row[k] for row in body if filled(row[k : k + 1])])
    }
    # Whole lines of two numbers may as well be two columns, under another delimiter.
    width = max(map(len, body))
    if (
        not columns
        or width < narrowest
        or (width == 1 and header and not _is_one(header[0], sheet))
    ):
        return None
    doubt = ""
    if not any(role.rpartition("_")[2] in PAIRS for role in wished):
        found, doubt = _found(columns, titles)
        wished = {**wished, **found}
    roles = roles_in(titles, wished)
    if not all(roles.values()):
        return None
    if not header and not wished.keys() & {"name", "id"}:
        first = body[0][0]
        roles |= {} if 0 in columns or str(first).strip().isdigit() else {"name": [0]}
    return Plan(sheet, "points", start, header, roles, doubt=doubt)


def _start(rows: Sequence[Row]) -> int | None:
    """The first row with a pair that is evident, or that stands under a title for places."""
    for start, row in enumerate(rows):
        above = rows[start - 1] if start else ()
        titled = (cell for title, cell in zip(above, row, strict=False) if is_titled(title))
        if any(map(is_evident_pair, row)) or any(map(pair_in, titled)):
            # A first stop with no coordinates is an error, and must not be taken for the header.
            headers = [k for k in range(start) if _heads(rows[k], row)]
            return headers[-1] + 1 if headers else start
    return None


def _is_one(title: object, sheet: Sheet) -> bool:
    """Whether a lone title is that of one column of places, and not those of two."""
    is_parted = any(mark in str(title) for mark in {",", ";"} - {sheet.delimiter})
    return is_titled(title) and bool(words_of(title)) and not is_parted


def _heads(header: Row, row: Row) -> bool:
    return any(is_titled(title) and pair_in(cell) for title, cell in zip(header, row, strict=False))


def _holds_pairs(title: object, cells: Row) -> bool:
    return 2 * sum(map(bool, map(pair_in if is_titled(title) else is_evident_pair, cells))) > len(
        cells
    )


def _found(columns: Mapping[int, Row], titles: Row) -> tuple[dict[str, str], str]:
    """The wishes that say what was found, and the doubt about it."""
    column_of = {side_of(words_of(titles[k])): k for k in columns}
    if column_of.keys() >= set(SIDES):
        chosen = {f"{side}_": column_of[side] for side in SIDES}
    else:
        chosen = {"": min(columns, key=lambda k: not is_titled(titles[k]))}
    first = next(iter(chosen.values()))
    role, is_guess = order_of(titles[first], [c for k in chosen.values() for c in columns[k]])
    name = f"column {first + 1}" if is_blank(titles[first]) else f"the column {titles[first]}"
    options = (",".join(f"{side}{pair}={k + 1}" for side, k in chosen.items()) for pair in PAIRS)
    doubt = (
        f"{name} is read as {', '.join(PAIRS[role])}; --columns {' or '.join(options)} settles it"
    )
    is_guess = is_guess or len(columns) > len(chosen)
    return {side + role: str(k + 1) for side, k in chosen.items()}, doubt * is_guess
