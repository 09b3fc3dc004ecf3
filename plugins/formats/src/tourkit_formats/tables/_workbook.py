"""The sheets of an xlsx workbook, and the map in a KMZ archive."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from tourkit import InputError
from tourkit.plugin import Source, lazy_imports, suggestion
from tourkit_formats._limits import MOST_CELLS, require_within
from tourkit_formats._nested import scan_xml
from tourkit_formats._unpacking import require_unpackable, unpacked
from tourkit_formats.tables._markings import Markings
from tourkit_formats.tables._sheet import Row, Sheet, in_blocks
from tourkit_formats.tables._table import Place

with lazy_imports():
    import openpyxl

_MOST_ROWS = 2**20
_MOST_PARTS = 10_000
_XML = re.compile(rb"[\xef\xbb\xbf\xfe\xff\0\s]*<")


def workbook_sheets(source: Source, wanted: str | int | None) -> list[Sheet]:
    """The wanted sheet, or else all that are visible."""
    book, markings = source.view(_open)
    pages = book.worksheets
    titles = [page.title for page in pages]
    if wanted is None:
        chosen = [page for page in pages if page.sheet_state == "visible"]
    else:
        numbered = [page for k, page in enumerate(pages, 1) if str(k) == str(wanted)]
        named = [page for page in pages if page.title.casefold() == str(wanted).casefold()]
        chosen = (named or numbered)[:1]
    if not chosen:
        cause = f"there is no sheet {wanted or 'to be seen'}{suggestion(str(wanted), titles)}"
        raise InputError(cause, source.name)
    return [_sheet(page, source.name, len(pages) > 1, markings) for page in chosen]


def zipped_kml(source: Source) -> Source | None:
    """The main file of a KMZ archive: the first that is nearest to its root."""
    with _as_damage(source.name), zipfile.ZipFile(io.BytesIO(unpacked(source))) as archive:
        maps = [part for part in archive.infolist() if part.filename.lower().endswith(".kml")]
        if not maps:
            return None
        main = min(maps, key=lambda part: part.filename.count("/"))
        require_unpackable(main.file_size, source.name)
        return Source(source.name, archive.read(main), encoding=source.encoding)


def _sheet(page: Any, name: str, is_one_of_many: bool, markings: dict[str, Markings]) -> Sheet:
    place = Place(f"{name}, sheet {page.title}" if is_one_of_many else name, "row")
    rows, own = partial(_rows, page, name), markings.get(page._worksheet_path)
    return Sheet(place, f"the sheet {page.title}", lambda: in_blocks(rows()), markings=own)


def _rows(page: Any, name: str) -> Iterator[tuple[int, Row]]:
    page.reset_dimensions()  # The size that a sheet claims is often wrong.
    cells = 0
    with _as_damage(name):
        for line, row in enumerate(page.iter_rows(values_only=True), 1):
            cells += len(row)
            require_within(line, _MOST_ROWS, "rows in a sheet", name)
            require_within(cells, MOST_CELLS, "cells in a sheet", name)
            if row.count(None) < len(row):
                yield line, ["" if cell is None else cell for cell in row]


def _open(source: Source) -> tuple[Any, dict[str, Markings]]:
    file = io.BytesIO(unpacked(source))
    with _as_damage(source.name), warnings.catch_warnings(action="ignore"):
        with zipfile.ZipFile(file) as archive:
            markings = _inspect(archive, source.name)
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    return book, markings


def _inspect(archive: zipfile.ZipFile, name: str) -> dict[str, Markings]:
    """Hold each part to the limits before the library sees it. None unpacks beyond its claim."""
    parts = archive.infolist()
    require_within(len(parts), _MOST_PARTS, "parts", name)
    require_unpackable(sum(part.file_size for part in parts), name)
    if not any(part.filename.endswith("workbook.xml") for part in parts):
        raise InputError("this archive is no xlsx workbook; save it as xlsx or CSV", name)
    markings = {}
    for part in parts:
        with archive.open(part) as file:
            if not part.filename.endswith((".vml", ".svg")) and _XML.match(file.read(64)):
                file.seek(0)
                own = markings[part.filename] = Markings(name)
                chunks = iter(partial(file.read, 2**20), b"")
                scan_xml(chunks, f"{name}, part {part.filename}", own.start, own.end)
    if not any(own.is_stale for own in markings.values()):
        for own in markings.values():
            own.zeros.clear()  # A spreadsheet has calculated them.
    return markings


@contextmanager
def _as_damage(name: str) -> Iterator[None]:
    """The library has no error of its own, and raises whatever a damaged part leads to."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        cause = f"the archive is damaged or cut short: {str(error)[:100] or type(error).__name__}"
        raise InputError(cause.partition("\n")[0], name) from None
