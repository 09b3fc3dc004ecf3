"""The results file: JSON Lines, a header and then one record a run, appended as runs finish."""

from __future__ import annotations

import json
import os
import platform
from pathlib import Path
from typing import Any

import attrs

from tourkit import InputError, __version__
from tourkit.plugin import replacing, require_writable, usable_cores
from tourkit_bench._records import Record, Terms

_FORMAT, _VERSION = "tourkit-bench", 1


class Store:
    """Records by instance, pipeline and seed. Of two for one run, the later counts."""

    def __init__(self, terms: Terms, path: Path | None = None) -> None:
        self.terms, self._path = terms, path
        self.records: dict[tuple[str, str, int], Record] = {}
        self._torn_at: int | None = None

    @classmethod
    def load(cls, path: Path) -> Store:
        try:
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}", str(path)) from None
        # A line is whole once it has its newline. What follows the last one was cut off by a kill.
        *lines, torn = content.split(b"\n")
        store = cls(_terms_in(lines[0] if lines else b"", path), path)
        store._torn_at = len(content) - len(torn) if torn else None
        for number, line in enumerate(lines[1:], start=2):
            if line.strip():
                record = _build(Record, line, path, number)
                store.records[record.key] = record
        return store

    @classmethod
    def resume(cls, path: Path | None, terms: Terms) -> Store:
        """The store at a path, which is new or was written under the same terms."""
        if path is None:
            return cls(terms)
        require_writable(path)
        if not path.exists() or path.stat().st_size == 0:
            return cls(terms, path)
        store = cls.load(path)
        for name, wanted in attrs.asdict(terms).items():
            if (stored := getattr(store.terms, name)) != wanted:
                cause = f"its runs had {name} {stored}, not {wanted}: choose another file"
                raise InputError(cause, str(path), 1)
        return store

    def add(self, record: Record) -> None:
        if self.records.get(record.key) == record:
            return
        self.records[record.key] = record
        if self._path is None:
            return
        if not self._path.exists() or self._path.stat().st_size == 0:
            with replacing(self._path) as draft:
                draft.write_bytes(_line(_header(self.terms)))
        try:
            with self._path.open("ab") as file:
                if self._torn_at is not None:
                    file.truncate(self._torn_at)
                    self._torn_at = None
                file.write(_line(attrs.asdict(record)))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise InputError(f"cannot be written: {error.strerror}", str(self._path)) from None


def _line(fields: dict[str, Any]) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode() + b"\n"


def _header(terms: Terms) -> dict[str, Any]:
    machine = f"{platform.platform()}, {usable_cores()} cores, Python {platform.python_version()}"
    origin = {"format": _FORMAT, "version": _VERSION, "tourkit": __version__, "machine": machine}
    return origin | attrs.asdict(terms)


def _terms_in(line: bytes, path: Path) -> Terms:
    try:
        header = json.loads(line)
    except (ValueError, RecursionError):
        header = None
    if not isinstance(header, dict) or header.get("format") != _FORMAT:
        raise InputError("not a file of results from tourkit bench", str(path), 1)
    if (version := header.get("version")) != _VERSION:
        cause = f"the format has version {version}, but this tourkit reads version {_VERSION}"
        raise InputError(cause, str(path), 1)
    return _build(Terms, line, path, 1)


def _build(cls: Any, line: bytes, path: Path, number: int) -> Any:
    """Keys that this version does not know are passed over, so that later ones may add some."""
    try:
        fields = json.loads(line)
        return cls(**{key: fields[key] for key in attrs.fields_dict(cls) if key in fields})
    except (ValueError, TypeError, RecursionError) as error:
        raise InputError(f"the line is damaged: {error.args[0]}", str(path), number) from None
