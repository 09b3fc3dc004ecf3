"""Numbers as people write them: 1234.5, 1.234,5, 1 234,5, and times such as 1:30."""

from __future__ import annotations

import datetime
import math
import numbers
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import Origin, check_time
from tourkit_formats.tables._angles import looks_like_angle
from tourkit_formats.tables._cells import quoted

_NOTHING = ("", "-", "--", "–", "—", "x")
_INFINITE = ("inf", "+inf", "infinity", "+infinity", "∞")
_CLOCK = re.compile(r"(\d{1,6}):([0-5]\d)(?::([0-5]\d))?")
_WRITTEN = {
    mark: re.compile(
        rf"[-+]?(?:(?:\d{{1,300}}|[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}}){{1,9}})(?:[{mark}]\d*)?"
        rf"|[{mark}]\d+)(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_PLAIN = {
    mark: str.maketrans({mark: ".", **dict.fromkeys(f"{other} '’")}) for mark, other in (".,", ",.")
}
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_NAMES = {".": "point", ",": "comma"}


def looks_numeric(cell: Any) -> bool:
    """Whether a cell is a number, a time or an angle, in any notation."""
    if not isinstance(cell, str):
        return isinstance(cell, numbers.Real | Decimal | datetime.timedelta | datetime.time)
    text = cell.strip()
    written = _WRITTEN["."].fullmatch(text) or _WRITTEN[","].fullmatch(text)
    return (
        bool(written or _CLOCK.fullmatch(text))
        or text.lower() in _INFINITE
        or looks_like_angle(text)
    )


def is_nothing(cell: Any) -> bool:
    """Whether a cell is empty, or has a dash or a cross that says so."""
    return isinstance(cell, str) and cell.strip().lower() in _NOTHING


class Notation:
    """One table's way with numbers. It settles on a decimal mark, and holds all cells to it."""

    def __init__(self, decimal: str | None, delimiter: str, origin: Origin, name: str) -> None:
        self.mark = {"point": ".", "comma": ","}.get(decimal or "", "")
        self._delimiter, self._origin, self._name = delimiter, origin, name

    def learn(self, *columns: Sequence[Any]) -> None:
        """Settle the mark, if these cells have any. A cell with only one reading decides."""
        doubtful: dict[str, str] = {}
        for cells in () if self.mark else columns:
            with suppress(TypeError):
                if "." not in (joined := "".join(cells)) and "," not in joined:
                    continue
            for text in (cell.strip() for cell in cells if isinstance(cell, str)):
                check_time()
                if either := _EITHER.fullmatch(text):
                    doubtful.setdefault(either[1], text)
                elif len(marks := [m for m in ".," if _WRITTEN[m].fullmatch(text)]) == 1:
                    return self._settle(marks[0])
        return self._settle(self._guess(doubtful)) if doubtful else None

    def _guess(self, doubtful: dict[str, str]) -> str:
        mark, text = min(doubtful.items())
        cause = f"the {_NAMES[mark]} in {text} could mark decimals or thousands"
        if len(doubtful) > 1 or (mark == "," and self._delimiter != ";"):
            raise InputError(f"{cause}; say --decimal comma or --decimal point", self._name)
        if mark == "." and self._delimiter == ";":
            self._origin.doubts.append(f"{cause}; it is read as --decimal point, not as comma")
        return mark

    def _settle(self, mark: str) -> None:
        self.mark = mark
        self._origin.notes += ["decimal commas"] * (mark == ",")

    def floats(
        self, cells: Sequence[Any], error: Callable[[str, int], InputError], times: bool = False
    ) -> NDArray[np.float64]:
        """The cells' values, with NaN for nothing. `error` gets the cause and the cell's index."""
        check_time()
        with suppress(TypeError, ValueError, OverflowError):
            return self._quickly(cells)
        values = np.empty(len(cells))
        for index, cell in enumerate(cells):
            check_time()
            try:
                values[index] = self._value(cell, times)
            except (ValueError, OverflowError):
                raise error(self._complaint(cell), index) from None
        return values

    def _quickly(self, cells: Sequence[Any]) -> NDArray[np.float64]:
        """All at once, for cells in Python's own notation but for the mark."""
        if cells and not isinstance(cells[0], str) and set(map(type, cells)) <= {int, float}:
            return np.array(cells, np.float64)
        joined = "\0".join(cells)
        if any(odd in joined for odd in "_aA") or (self.mark == "," and "." in joined):
            raise ValueError
        if self.mark == ",":
            cells = joined.replace(",", ".").split("\0")
        if "" in cells:
            cells = [cell or "nan" for cell in cells]
        values = np.fromiter(map(float, cells), np.float64, len(cells))
        if np.isinf(values).any() and ("e" in joined.lower() or values.min() == -math.inf):
            raise ValueError
        return values

    def _value(self, cell: Any, times: bool) -> float:
        if isinstance(cell, numbers.Real | Decimal) and not isinstance(cell, bool):
            return float(cell)
        if times and isinstance(cell, datetime.timedelta):
            return self._minutes(0, 0, cell.total_seconds())
        if times and isinstance(cell, datetime.time):
            return self._minutes(cell.hour, cell.minute, cell.second)
        text, mark = str(cell).strip().lower(), self.mark or "."
        if text in _NOTHING or text in _INFINITE:
            return math.nan if text in _NOTHING else math.inf
        if times and (clock := _CLOCK.fullmatch(text)):
            return self._minutes(*map(int, clock.groups("0")))
        if _WRITTEN[mark].fullmatch(text) and math.isfinite(
            n := float(text.translate(_PLAIN[mark]))
        ):
            return n
        raise ValueError

    def _minutes(self, hours: float, minutes: float, seconds: float) -> float:
        if (note := "times h:mm as minutes") not in self._origin.notes:
            self._origin.notes.append(note)
        return 60 * hours + minutes + seconds / 60

    def _complaint(self, cell: Any) -> str:
        text, mark = str(cell).strip(), self.mark or "."
        if _WRITTEN[mark].fullmatch(text):
            return f"{quoted(cell)} is too large"
        if any(pattern.fullmatch(text) for pattern in _WRITTEN.values()):
            cause = f"{quoted(cell)} does not have the table's decimal {_NAMES[mark]}"
            return f"{cause}; write all numbers alike, or choose with --decimal"
        return f"{quoted(cell)} is not a number"
