"""What a reader is given: a file's bytes, or an object in memory."""

from __future__ import annotations

import io
import math
import os
import sys
from collections.abc import Callable
from contextlib import nullcontext, suppress
from enum import IntEnum
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from attrs import Factory, define, field, frozen

from tourkit._model.clock import check_time
from tourkit._model.errors import InputError

_View = TypeVar("_View")

_MOST_BYTES = 2**29


class Match(IntEnum):
    """How sure a reader is that a source is its own. The surest reader gets it."""

    NO = 0
    ON_REQUEST = 1
    """It can read this, but only if `--problem` asks for its problem."""
    LAST_RESORT = 2
    """The format has no mark of its own, so any reader that finds one goes first."""
    POSSIBLE = 3
    LIKELY = 4
    CERTAIN = 5


@define(eq=False)
class Origin:
    """What reading finds out besides the problem itself, which keeps it as its `origin`."""

    notes: list[str] = Factory(list)
    """How the input was understood, for the summary."""
    doubts: list[str] = Factory(list)
    """Guesses that could be wrong, each with the option that settles it. They become warnings."""
    record: object = None
    """The input in its format's own terms, such as the rows of a table, for writers."""


@frozen(eq=False)
class Source:
    """Input of any kind. A file has `content`; anything else is the `value`."""

    name: str
    content: bytes = field(default=b"", repr=False)
    value: object = field(default=None, repr=False)
    encoding: str | None = None
    """That of a text, if the user has named it."""
    origin: Origin = field(factory=Origin, init=False, repr=False)
    _views: dict[object, Any] = field(factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, given: object) -> Source:
        """The source for a path, for `-` (standard input), or for an object."""
        if not isinstance(given, str | os.PathLike):
            return cls(name_of(given), value=given)
        name = name_of(given)
        if given == "-" and sys.stdin is None:
            raise InputError("cannot be read: it is closed", name)
        try:
            with nullcontext(sys.stdin.buffer) if given == "-" else Path(name).open("rb") as file:
                content = _read_all(file, name)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}", name) from None
        if not content or content.isspace():
            raise InputError("the file is empty", name)
        return cls(name, content)

    def view(self, make: Callable[[Source], _View]) -> _View:
        """`make(self)`, computed once however many readers ask for it."""
        if make not in self._views:
            self._views[make] = make(self)
        view: _View = self._views[make]
        return view


def name_of(given: object) -> str:
    """What messages call an input."""
    if isinstance(given, Source):
        return given.name
    if not isinstance(given, str | os.PathLike):
        return f"the {type(given).__name__} given"
    return "standard input" if given == "-" else os.fspath(given)


def _next_piece(file: BinaryIO) -> bytes:
    """Under a time limit, a silent pipe is not waited for, where the system can watch one."""
    if check_time() < math.inf and isinstance(file, io.BufferedReader) and not file.seekable():
        import select

        with suppress(OSError, ValueError):
            while not select.select([file], [], [], min(check_time(), 60))[0]:
                pass
        return file.read1(2**22)
    return file.read(2**22)


def _read_all(file: BinaryIO, name: str) -> bytes:
    """In pieces, so that Ctrl-C is heard and an endless pipe is refused."""
    size = file.seek(0, os.SEEK_END) if file.seekable() and file.tell() == 0 else 0
    if size:
        file.seek(0)
    content = io.BytesIO()
    while size <= _MOST_BYTES and (chunk := _next_piece(file)):
        content.write(chunk)
        size = max(size, content.tell())
    if size > _MOST_BYTES:
        raise InputError(f"the file is over the limit of {_MOST_BYTES >> 20} MB", name)
    return content.getvalue()
