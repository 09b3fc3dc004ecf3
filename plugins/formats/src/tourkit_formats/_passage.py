"""A stretch of a file, read as numbers at NumPy's speed, with errors that name the line."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

from attrs import field, frozen

from tourkit import InputError
from tourkit.plugin import check_time, lazy_imports
from tourkit_formats._limits import MOST_MATRIX_NODES, require_within

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_INNER_COMMA = re.compile(r"(?<=\d),(?=\d)")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?!\d{3}(?!\d))\d|(?<=\d{4}),\d|(?<=\b0),\d")
_CHUNK = 2**20
_MOST_NUMBERS = MOST_MATRIX_NODES**2


@frozen
class Passage:
    """Part of a text. The slow search for a fault starts only once fast reading has failed."""

    name: str
    content: str = field(repr=False)
    start: int
    stop: int

    @property
    def text(self) -> str:
        return self.content[self.start : self.stop]

    def error(self, cause: str, *, row: int | None = None, word: int | None = None) -> InputError:
        """An error at the start, or at a row or a word counted from 0. Past the end is the last."""
        offset = self.start
        if (index := word if row is None else row) is not None:
            pattern = re.compile(r"\S+" if row is None else r"\S.*")
            matches = pattern.finditer(self.content, self.start, self.stop)
            for found in islice(matches, min(index, self.stop) + 1):
                offset = found.start()
        return InputError(cause, self.name, self.content.count("\n", 0, offset) + 1)

    def rows(self) -> Iterator[list[str]]:
        """The words of each line that has any."""
        for line in re.compile(r"\S.*").finditer(self.content, self.start, self.stop):
            check_time()
            yield line[0].split()

    def numbers(self, *, infinite: bool = False) -> NDArray[Any]:
        """Every word as a number, across lines: int64 if all are written as integers."""
        if self.stop - self.start > 2 * _MOST_NUMBERS:
            require_within(sum(map(_words_in, self._chunks())), _MOST_NUMBERS, "numbers", self.name)
        parts = (self._converted(chunk, infinite) for chunk in self._chunks())
        return np.concatenate([np.empty(0, np.int64), *parts])

    def integers(self) -> NDArray[Any]:
        """Every word as a whole number."""
        numbers = self.numbers()
        if (wrong := (numbers != np.floor(numbers)) | (np.abs(numbers) > 2**53)).any():
            word = int(wrong.argmax())
            raise self.error(f"expected a whole number, found {numbers[word]}", word=word)
        return numbers.astype(np.int64)

    def table(self, *columns: str) -> NDArray[Any]:
        """Rows of finite numbers, as floats. The columns' names are for the error message."""
        with suppress(ValueError):
            chunks = (chunk.encode("ascii") for chunk in self._chunks("\n") if chunk.strip())
            parts = (np.loadtxt(io.BytesIO(chunk), ndmin=2, comments=None) for chunk in chunks)
            table = np.concatenate([np.empty((0, len(columns))), *parts])
            if np.isfinite(table).all():
                return table
        numbers = self.numbers()
        for row, words in enumerate(self.rows()):
            if len(words) != len(columns):
                expected = f"{len(columns)} numbers ({' '.join(columns)})"
                raise self.error(f"expected {expected}, found {len(words)}", row=row)
        return numbers.astype(np.float64).reshape(-1, len(columns))

    @cached_property
    def _has_decimal_commas(self) -> bool:
        """Whether some comma cannot mark thousands, and no number has a decimal point."""
        if self.content.find(",", self.start, self.stop) < 0:
            return False
        is_decimal = _DECIMAL_COMMA.search(self.content, self.start, self.stop)
        return bool(is_decimal) and self.content.find(".", self.start, self.stop) < 0

    def _plain(self, text: str) -> str:
        return _INNER_COMMA.sub(".", text) if self._has_decimal_commas else text

    def _chunks(self, border: str = r"\s") -> Iterator[str]:
        start, blank = self.start, re.compile(border)
        while start < self.stop:
            check_time()
            gap = blank.search(self.content, start + _CHUNK, self.stop)
            yield self.content[start : (start := gap.end() if gap else self.stop)]

    def _converted(self, chunk: str, infinite: bool) -> NDArray[Any]:
        words = self._plain(chunk).split()
        if "_" not in chunk and all(map(str.isascii, words if not chunk.isascii() else ())):
            with suppress(ValueError, OverflowError):
                return np.array(words, np.int64)
            with suppress(ValueError):
                numbers = np.array(words, np.float64)
                if (np.isfinite(numbers) | (infinite & (numbers == np.inf))).all():
                    return numbers
        raise self._first_fault(infinite)

    def _first_fault(self, infinite: bool) -> InputError:
        for row, words in enumerate(self.rows()):
            for word in words:
                plain = self._plain(word)
                if infinite and word.lower().lstrip("+") in ("inf", "infinity"):
                    continue
                if not _NUMBER.fullmatch(plain):
                    hint = "; part numbers by blanks, with a point for decimals" * ("," in word)
                    return self.error(f"expected a number, found {word[:40]!r}{hint}", row=row)
                if not math.isfinite(float(plain)):
                    return self.error(f"the number {word[:40]} is too large", row=row)
        return self.error("expected numbers")


def _words_in(text: str) -> int:
    is_blank = np.frombuffer(text.encode(errors="replace"), np.uint8) <= ord(" ")
    return int(np.count_nonzero(is_blank[1:] > is_blank[:-1]))
