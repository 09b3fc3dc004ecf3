"""An itinerary as CSV or xlsx. No text becomes a formula."""

from __future__ import annotations

import csv
import datetime
import math
import re
from itertools import chain
from pathlib import Path
from typing import Any

from tourkit.plugin import lazy_imports
from tourkit_formats._columns import defused
from tourkit_formats.routes._itinerary import Itinerary
from tourkit_formats.routes._values import typed_columns, xml_safe

with lazy_imports():
    import openpyxl
    from openpyxl import styles, utils

_WIDEST = 40
_NEEDS_QUOTES = re.compile("[\r\x85\u2028]")
"""Line ends for which the module csv does not quote a cell."""


def write_text(itinerary: Itinerary, path: Path, tabs: bool) -> None:
    """In the notation of the input, so that it opens in the spreadsheet that saved that."""
    stops = itinerary.stops
    delimiter = "\t" if tabs else ";" if stops.delimiter == ";" or stops.decimal == "," else ","

    def spelt(cell: Any) -> str:
        if isinstance(cell, float):
            return repr(cell).removesuffix(".0").replace(".", stops.decimal)
        return "" if cell is None else defused(str(cell).replace("\0", "\ufffd"))

    rows = [list(map(spelt, row)) for row in chain([itinerary.header], itinerary.rows())]
    # Excel reads UTF-8 only after a byte-order mark.
    encoding = "utf-8" if all("".join(row).isascii() for row in rows) else "utf-8-sig"
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        plain, quoting = (
            csv.writer(file, delimiter=delimiter, lineterminator="\n", quoting=each)
            for each in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL)
        )
        for row in rows:
            (quoting if _NEEDS_QUOTES.search("\0".join(row)) else plain).writerow(row)


def write_workbook(itinerary: Itinerary, path: Path) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet, columns = book.create_sheet("route"), typed_columns(itinerary)
    sheet.freeze_panes = "A2"
    for number, (name, cells) in enumerate(zip(itinerary.header, columns, strict=True), 1):
        width = min(_WIDEST, max(len(str(cell)) for cell in [name, *cells[:200]]))
        sheet.column_dimensions[utils.get_column_letter(number)].width = width + 2

    def stored(value: Any) -> Any:
        if value == "" or value is None:
            return None
        if _is_native(value):
            return value
        cell = openpyxl.cell.WriteOnlyCell(sheet, xml_safe(str(value)))
        cell.data_type = "s"
        return cell

    header = [stored(name) for name in itinerary.header]
    for cell in filter(None, header):
        cell.font = styles.Font(bold=True)
    sheet.append(header)
    for row in zip(*columns, strict=True):
        sheet.append(list(map(stored, row)))
    book.save(path)


def _is_native(value: Any) -> bool:
    """Whether a workbook has a type that holds the value without loss."""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return getattr(value, "tzinfo", None) is None
    if isinstance(value, int):
        return abs(value) <= 2**53
    return isinstance(value, float) and math.isfinite(value)
