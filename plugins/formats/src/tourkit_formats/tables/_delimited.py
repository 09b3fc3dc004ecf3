"""CSV, TSV and plain columns."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import partial
from itertools import accumulate, chain, islice

from tourkit import InputError
from tourkit.plugin import check_time
from tourkit_formats._limits import MOST_COLUMNS, require_within
from tourkit_formats._text import Text
from tourkit_formats.tables._cells import quoted
from tourkit_formats.tables._numbers import looks_numeric
from tourkit_formats.tables._plan import filled
from tourkit_formats.tables._sheet import BLOCK_ROWS, HEAD_ROWS, Block, Row, Sheet
from tourkit_formats.tables._table import Place

# In the order of their claims: the later ones are common inside cells too.
_FORMS = {
    "\t": "TSV",
    ";": "CSV with semicolons",
    "|": "columns parted by |",
    ",": "CSV",
    " ": "plain columns",
}
_SPELT = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_EXCEL_HINT = re.compile(r'\s*+"?sep=(.)"?\n', re.IGNORECASE)
_NOT_CELLS = re.compile(r'^(?:"?sep=."?$|#+ +|[ |:]*\|[ :]*--[- |:]*$)', re.MULTILINE | re.I)
"""Excel's hint, the mark before a commented header, and the rule below a Markdown header."""
_CHUNK = 2**16
_LONGEST_LINE = 2**22


def delimited_sheet(text: Text, delimiter: str | None, is_header: Callable[[Row], bool]) -> Sheet:
    if delimiter is not None:
        delimiter = _SPELT.get(delimiter.lower(), delimiter)
        if len(delimiter) != 1 or delimiter in '"\r\n\0':
            raise InputError(
                f"the delimiter must be a character, tab or space: {quoted(delimiter)}"
            )
    elif (hint := _EXCEL_HINT.match(text.head)) and hint[1] != '"':
        delimiter = hint[1]
    else:
        delimiter = max(distinct(_FORMS, text), key=lambda each: _fitness(text, each, is_header))
    form = _FORMS.get(delimiter, f"columns parted by {delimiter}")
    blocks = partial(_blocks, text, delimiter)
    return Sheet(Place(text.name), form, blocks, delimiter, height=text.content.count("\n"))


def distinct(delimiters: Collection[str], text: Text) -> list[str]:
    """All that the text lacks part it alike, so the first of them stands for the others."""
    lacking = [each for each in delimiters if each != " " and each not in text.content]
    return [each for each in delimiters if each not in lacking[1:]]


def _fitness(text: Text, delimiter: str, is_header: Callable[[Row], bool]) -> tuple[float, ...]:
    """A delimiter should bring out a header, part the rows, and make numbers of their cells."""
    rows: list[Row] = []
    with suppress(csv.Error):
        rows += islice(filter(any, _reader(Text(text.name, text.head), delimiter)), HEAD_ROWS)
    rows = [row[:40] for row in rows]
    below = rows[len(rows) // 3 :]
    numeric = [list(map(looks_numeric, filled(row)[:12])) for row in below]
    unlabelled = [each for row in numeric for each in row[1:]]
    share = sum(unlabelled) / max(len(unlabelled), 1)
    parted = sum(len(row) > 1 for row in below) / max(len(below), 1)
    has_header = any(map(is_header, rows))
    return has_header and 2 * parted >= 1 and any(map(any, numeric)), share * parted, has_header


def _reader(text: Text, delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    lines = chain.from_iterable(map(io.StringIO, _chunks(text, delimiter)))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _chunks(text: Text, delimiter: str) -> Iterator[str]:
    content, start = text.content, 0
    while start < len(content):
        check_time()
        stop = content.find("\n", start + _CHUNK) + 1 or len(content)
        require_within(stop - start - _CHUNK, _LONGEST_LINE, "characters in a line", text.name)
        chunk = content[start:stop] if start else _NOT_CELLS.sub("", content[:stop], count=9)
        if delimiter == " ":
            chunk = "\n".join(map(str.strip, chunk.replace("\t", " ").split("\n")))
        yield chunk
        start = stop


def _blocks(text: Text, delimiter: str) -> Iterator[Block]:
    reader, line, count, checked = _reader(text, delimiter), 1, 1, False
    try:
        while rows := list(islice(reader, count)):
            after = reader.line_num + 1  # type: ignore[attr-defined]
            block, widest = Block(range(line, after), rows), max(map(len, rows))
            require_within(widest, MOST_COLUMNS, "columns", text.name)
            if after - line != len(rows):
                checked = checked or _require_paired_quotes(text, delimiter)
                heights = (1 + "".join(row).count("\n") for row in rows[:-1])
                block = Block(list(accumulate(heights, initial=line)), rows)
            plain = all(map(any, rows)) and min(map(len, rows)) > 1
            yield block if plain else block.without_blanks()
            line, count = after, min(2 * count, BLOCK_ROWS, 1 + _CHUNK // (widest + 1))
    except csv.Error:
        _require_paired_quotes(text, delimiter)
        raise InputError("a cell is too long", text.name, line) from None


def _require_paired_quotes(text: Text, delimiter: str) -> bool:
    """A cell that spans lines may be a stray quote that has swallowed other rows."""
    reader, line = _reader(text, delimiter, strict=True), 1
    while True:
        try:
            if next(reader, None) is None:
                return True
        except csv.Error as error:
            if reader.line_num > line:  # type: ignore[attr-defined]
                cause = 'a quote is not closed, so the rows below would be lost; "" is a quote'
                raise InputError(cause, text.name, line) from None
            if "limit" in str(error):
                raise InputError("a cell is too long", text.name, line) from None
        line = reader.line_num + 1  # type: ignore[attr-defined]
