"""Cells as words and ids. A cell is text, or whatever a workbook or a program held."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from tourkit.plugin import NodeId, check_time

_WHOLE_NUMBERS = re.compile(r"(?:(?:0|-?[1-9][0-9]{0,14})(?:\.0+)?\n)*+")


def word(cell: Any) -> str:
    """Trimmed text, with accents in one form. A spreadsheet's 7.0 is 7."""
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15:
        return str(int(cell))
    return unicodedata.normalize("NFC", str(cell).strip())


def words(cells: Sequence[Any]) -> list[str]:
    check_time()
    try:
        if unicodedata.is_normalized("NFC", "\n".join(cells)):
            return list(map(str.strip, cells))
    except TypeError:
        pass
    return list(map(word, cells))


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and not cell.strip()


def is_wordless(cells: Sequence[Any]) -> bool:
    """Whether the cells have only digits, signs, points and blanks. It is quick to tell."""
    return not "".join(map(str, cells)).strip("0123456789+-. \t")


def as_ids(names: list[str]) -> Sequence[NodeId]:
    """Whole numbers as such, if all the names are. `007` is a word."""
    check_time()
    joined = "\n".join(names) + "\n"
    if not (_WHOLE_NUMBERS.fullmatch(joined) and joined.count("\n") == len(names)):
        return names
    return [int(float(name)) for name in names] if "." in joined else list(map(int, names))


def quoted(cell: Any) -> str:
    """A cell for a message."""
    text = word(cell)
    return repr(text if len(text) <= 40 else text[:37] + "...")
