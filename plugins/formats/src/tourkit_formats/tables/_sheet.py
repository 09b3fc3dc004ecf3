"""Rows of cells, whatever format they come from."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from attrs import Factory, evolve, frozen

from tourkit import InputError
from tourkit.plugin import check_time
from tourkit_formats._limits import MOST_CELLS, require_within
from tourkit_formats.tables._cells import is_blank, quoted
from tourkit_formats.tables._table import Place

if TYPE_CHECKING:
    from tourkit_formats.tables._markings import Markings

Row = Sequence[Any]

HEAD_ROWS = 60
BLOCK_ROWS = 500
"""Few enough that a block's rows are gone before the garbage collector looks at them."""
_SPAN = re.compile(r"\s*(\d{1,9})\s*(?:-\s*(\d{1,9})\s*)?", re.ASCII)


class Block(NamedTuple):
    """Some rows, with the line of each. An empty cell is the empty string."""

    lines: Sequence[int]
    rows: Sequence[Row]

    def without_blanks(self) -> Block:
        return self.where(lambda _, row: not all(map(is_blank, row)))

    def margin(self, start: int = 0) -> int:
        """How many columns at the left are empty, from the row `start` on."""
        rows = self.rows[start:]
        return min(next(k for k, cell in enumerate(row) if not is_blank(cell)) for row in rows)

    def where(self, wanted: Callable[[int, Row], bool]) -> Block:
        kept = [(line, row) for line, row in zip(*self, strict=True) if wanted(line, row)]
        return Block([line for line, _ in kept], [row for _, row in kept])


def column_of(rows: Sequence[Row], column: int) -> list[Any]:
    """The cells of a column that are not blank."""
    return [row[column] for row in rows if column < len(row) and not is_blank(row[column])]


def in_blocks(numbered: Iterable[tuple[int, Row]]) -> Iterator[Block]:
    """Blocks from rows with their lines, for formats that have no faster way."""
    remaining = iter(numbered)
    while some := list(islice(remaining, HEAD_ROWS)):
        check_time()
        yield Block(*zip(*some, strict=True)).without_blanks()


@frozen(eq=False, slots=False)
class Sheet:
    """It is read a block at a time, so that Ctrl-C is heard and a matrix is never held as text."""

    place: Place
    form: str
    """The format in words, for the summary."""
    blocks: Callable[[], Iterator[Block]]
    """The rows that are not blank, from the top at each call."""
    delimiter: str = ""
    roles: Mapping[str, list[int]] = Factory(dict)
    """Where the format itself says what columns mean. The first row is the header then."""
    nodes: Sequence[Any] = ()
    """Beside a list of arcs: all nodes, also those that have none."""
    undirected: bool = False
    doubts: Sequence[str] = ()
    height: int = 0
    """The number of lines, where that is known before they are read."""
    keys: Sequence[Any] = ()
    """The keys of a mapping or the index of a data frame, which may be any objects."""
    names_axes: bool = True
    """False where the header's x and y are made up."""
    markings: Markings | None = None

    @cached_property
    def head(self) -> Block:
        """Enough rows to tell what the sheet holds."""
        pairs = (pair for block in self.blocks() for pair in zip(*block, strict=True))
        first = list(islice(pairs, HEAD_ROWS))
        return Block([line for line, _ in first], [row for _, row in first])

    def body(self, start: int) -> Iterator[Block]:
        """The blocks, less so many rows at the top."""
        for lines, rows in self.blocks():
            check_time()
            if start < len(rows):
                yield Block(lines[start:], rows[start:]) if start else Block(lines, rows)
            start = max(0, start - len(rows))

    def columns(self, start: int, width: int) -> tuple[list[list[Any]], list[int]]:
        """The body as so many columns, and each row's line."""
        require_within(self.height * width, MOST_CELLS, "cells in a list", self.place.name)
        columns: list[list[Any]] = [[] for _ in range(width)]
        lines: list[int] = []
        for block in self.body(start):
            lines += block.lines
            require_within(len(lines) * width, MOST_CELLS, "cells in a list", self.place.name)
            rows = block.rows
            if set(map(len, rows)) != {width}:
                rows = [self._fitted(*pair, width) for pair in zip(*block, strict=True)]
            for column, cells in zip(columns, zip(*rows, strict=True), strict=True):
                column += cells
        return columns, lines

    def skipping(self, skip: str | int | None) -> Sheet:
        """The sheet without the lines that the option `skip` names."""
        if skip is None:
            return self
        found = [_SPAN.fullmatch(part) for part in str(skip).split(",")]
        spans = [range(int(each[1]), int(each[2] or each[1]) + 1) for each in found if each]
        if len(spans) < len(found) or not all(spans):
            raise InputError(f"skip takes lines such as 1-3,17, not {quoted(skip)}")

        def kept(line: int, _: Row) -> bool:
            return not any(line in span for span in spans)

        return evolve(self, blocks=lambda: (block.where(kept) for block in self.blocks()))

    def _fitted(self, line: int, row: Row, width: int) -> Row:
        if not all(map(is_blank, row[width:])):
            cause = f"the row has {len(row)} cells, but the table has {width} columns"
            hints = {",": "a comma", " ": "a space"}
            if self.delimiter in hints:
                cause += f"; a name or a number with {hints[self.delimiter]} in it needs quotes"
            raise self.place.error(cause, line)
        return [*row[:width], *[""] * (width - len(row))]
