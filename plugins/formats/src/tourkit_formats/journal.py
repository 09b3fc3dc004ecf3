"""Files of results that grow as runs finish: JSON Lines, a header and then a record a line."""

from __future__ import annotations

import json
import os
import platform
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import attrs

from tourkit import InputError, __version__
from tourkit.plugin import replacing, require_writable, usable_cores

_Record = TypeVar("_Record")


@attrs.define
class Journal:
    """The file of a command, such as `bench`. Its header holds the terms that all records share.

    Terms and records are attrs classes. Keys that they lack are passed over in reading, so that
    later versions may add some.
    """

    path: Path
    command: str
    version: int
    _torn_at: int | None = attrs.field(default=None, init=False)

    @property
    def is_new(self) -> bool:
        return not self.path.exists() or self.path.stat().st_size == 0

    def terms(self, cls: type[_Record]) -> _Record:
        """The terms in the header."""
        line = next(iter(self._lines()), b"")
        try:
            header = json.loads(line)
        except (ValueError, RecursionError):
            header = None
        if not isinstance(header, dict) or header.get("format") != f"tourkit-{self.command}":
            raise self._error(f"not a file of results from tourkit {self.command}", 1)
        if (version := header.get("version")) != self.version:
            cause = f"the format has version {version}, but this tourkit reads version"
            raise self._error(f"{cause} {self.version}", 1)
        return self._built(lambda _: cls, line, 1)

    def require_terms(self, wanted: Any) -> None:
        """Refuse to add to a file that cannot be written, or was written under other terms."""
        require_writable(self.path)
        if not self.is_new:
            stored = attrs.asdict(self.terms(type(wanted)))
            for name, value in attrs.asdict(wanted).items():
                if stored[name] != value:
                    cause = f"its runs had {name} {stored[name]}, not {value}"
                    raise self._error(f"{cause}: choose another file", 1)

    def records(self, cls_of: Callable[[Mapping[str, Any]], type[_Record]]) -> Iterator[_Record]:
        """The records in their order. `cls_of` chooses the class of each from its fields."""
        for number, line in enumerate([] if self.is_new else self._lines()[1:], start=2):
            if line.strip():
                yield self._built(cls_of, line, number)

    def append(self, terms: Any, record: Any) -> None:
        """Put a record on the disk, after the header if it is the first."""
        if self.is_new:
            with replacing(self.path) as draft:
                draft.write_bytes(_line(self._origin() | attrs.asdict(terms)))
        try:
            with self.path.open("ab") as file:
                if self._torn_at is not None:
                    file.truncate(self._torn_at)
                    self._torn_at = None
                file.write(_line(attrs.asdict(record)))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise self._error(f"cannot be written: {error.strerror}") from None

    def _lines(self) -> list[bytes]:
        try:
            content = self.path.read_bytes()
        except OSError as error:
            raise self._error(f"cannot be read: {error.strerror}") from None
        # A line is whole once it has its newline. What follows the last one was cut off by a kill.
        *lines, torn = content.split(b"\n")
        self._torn_at = len(content) - len(torn) if torn else None
        return lines

    def _built(self, cls_of: Callable[[Mapping[str, Any]], Any], line: bytes, number: int) -> Any:
        try:
            cls = cls_of(fields := json.loads(line))
            return cls(**{key: fields[key] for key in attrs.fields_dict(cls) if key in fields})
        except (ValueError, TypeError, RecursionError) as error:
            raise self._error(f"the line is damaged: {error.args[0]}", number) from None

    def _origin(self) -> dict[str, Any]:
        machine = f"{platform.platform()}, {usable_cores()} cores"
        return {
            "format": f"tourkit-{self.command}",
            "version": self.version,
            "tourkit": __version__,
            "machine": f"{machine}, Python {platform.python_version()}",
        }

    def _error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, str(self.path), line)


def _line(fields: dict[str, Any]) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode() + b"\n"
