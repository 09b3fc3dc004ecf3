"""Standard output and error, whose failures must not pass for a result's exit code."""

from __future__ import annotations

import io
import os
import sys
from typing import Any

from tourkit._model.errors import InputError, TourkitError


class ClosedPipe(TourkitError):
    """Nobody reads standard output any more. As with other programs, that is not worth a word."""

    exit_code = 141


class _Descriptor(io.FileIO):
    """After its first failure it drops what it is given. Standard error fails in silence."""

    has_failed = False

    def write(self, data: Any) -> int:
        try:
            if not self.has_failed:
                return super().write(data)
        except OSError as error:
            self.has_failed = True
            if self.fileno() == 1 and isinstance(error, BrokenPipeError):
                raise ClosedPipe from None
            if self.fileno() == 1:
                cause = f"cannot be written: {error.strerror}"
                raise InputError(cause, "standard output") from None
        return len(data)


def guard_streams() -> None:
    sys.stdout, sys.stderr = _guarded(sys.stdout, 1), _guarded(sys.stderr, 2)


def _guarded(stream: Any, number: int) -> Any:
    original: Any = (sys.__stdout__, sys.__stderr__)[number - 1]
    if stream is None:
        # It was closed at the start. Held read-only, its number goes to no other file.
        os.dup2(os.open(os.devnull, os.O_RDONLY), number)
    elif stream is not original:
        return stream
    elif not isinstance(getattr(stream.buffer, "raw", stream.buffer), io.FileIO):
        stream.reconfigure(errors="backslashreplace")  # Windows' console is no file.
        return stream
    return io.TextIOWrapper(
        io.BufferedWriter(_Descriptor(number, "w", closefd=False)),
        encoding=stream.encoding if stream else "utf-8",
        errors="backslashreplace",
        line_buffering=stream is None or stream.line_buffering or stream.write_through,
    )
