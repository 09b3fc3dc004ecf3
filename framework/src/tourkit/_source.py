"""What a reader is given: a file's bytes, or an object in memory."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import nullcontext
from enum import IntEnum
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from attrs import field, frozen

from tourkit._errors import InputError

_View = TypeVar("_View")

_MOST_BYTES = 2**29


class Match(IntEnum):
    """How sure a reader is that a source is its own. The surest reader gets it."""

    NO = 0
    ON_REQUEST = 1
    """It can read this, but only if `--problem` asks for its problem."""
    POSSIBLE = 2
    LIKELY = 3
    CERTAIN = 4


@frozen(eq=False)
class Source:
    """Input of any kind. A file has `content`; anything else is the `value`."""

    name: str
    content: bytes = field(default=b"", repr=False)
    value: object = field(default=None, repr=False)
    _views: dict[object, Any] = field(factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, given: object) -> Source:
        """The source for a path, for `-` (standard input), or for an object."""
        if not isinstance(given, str | os.PathLike):
            return cls(f"the {type(given).__name__} given", value=given)
        name = "standard input" if given == "-" else os.fspath(given)
        try:
            with nullcontext(sys.stdin.buffer) if given == "-" else Path(name).open("rb") as file:
                content = _read_all(file, name)
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", name) from None
        if not content.strip():
            raise InputError("the file is empty", name)
        return cls(name, content)

    def view(self, make: Callable[[Source], _View]) -> _View:
        """`make(self)`, computed once however many readers ask for it."""
        if make not in self._views:
            self._views[make] = make(self)
        view: _View = self._views[make]
        return view


def _read_all(file: BinaryIO, name: str) -> bytes:
    chunks, size = [], 0
    while chunk := file.read(2**22):
        chunks.append(chunk)
        if (size := size + len(chunk)) > _MOST_BYTES:
            raise InputError(f"the file is over the limit of {_MOST_BYTES >> 20} MB", name)
    return b"".join(chunks)
