"""Output files that are either whole or untouched, and output to pipes and devices."""

import os
import secrets
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from tourkit._model.errors import InputError


def is_standard_output(path: Path) -> bool:
    """Whether the path is `-`, or another name of this process's standard output."""
    with suppress(OSError, ValueError):
        return str(path) in ("-", "/dev/stdout") or os.path.samestat(path.stat(), os.fstat(1))
    return False


def is_stream(path: Path) -> bool:
    """Whether the path has to be written to, since it cannot be replaced."""
    with suppress(OSError, ValueError):
        named = str(path).startswith(("/dev/std", "/dev/fd/"))
        return named or is_standard_output(path) or path.is_fifo() or path.is_char_device()
    return False


def _draft_beside(path: Path) -> Path:
    """A new hidden file in the same folder, with the same suffix."""
    if path.is_dir():
        raise IsADirectoryError(0, "it is a folder")
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        raise PermissionError(0, "it is read-only, or not a regular file")
    draft = path.with_name(f".{secrets.token_hex(4)}{path.suffix}")
    draft.touch(exist_ok=False)
    return draft


@contextmanager
def _reporting(path: Path) -> Iterator[Path]:
    try:
        yield Path(os.path.realpath(path))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", str(path)) from None


def require_writable(path: Path) -> None:
    """Raise `InputError` now if `replacing(path)` would fail later."""
    with _reporting(path) as target:
        if not is_stream(path):
            _draft_beside(target).unlink()
        elif not (is_standard_output(path) or os.access(path, os.W_OK)):
            raise PermissionError(0, "it is read-only, or not open")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a temporary file to write, which takes the place of `path` if the block succeeds.

    A pipe or a device gets the file's bytes instead.
    """
    with (
        _reporting(path) as target,
        _pouring(path) if is_stream(path) else _moving(target) as draft,
    ):
        yield draft


@contextmanager
def _moving(target: Path) -> Iterator[Path]:
    draft = _draft_beside(target)
    try:
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _pouring(path: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        yield (draft := Path(folder, f"draft{path.suffix}"))
        sys.stdout.flush()
        opened = nullcontext(sys.stdout.buffer) if is_standard_output(path) else path.open("ab")
        with opened as stream:
            stream.write(draft.read_bytes())
            stream.flush()
