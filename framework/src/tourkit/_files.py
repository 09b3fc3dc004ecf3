"""Output files that are either whole or untouched."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tourkit._errors import InputError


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
        yield path.resolve()
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", str(path)) from None


def require_writable(path: Path) -> None:
    """Raise `InputError` now if `replacing(path)` would fail later."""
    with _reporting(path) as target:
        _draft_beside(target).unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a temporary file to write, which takes the place of `path` if the block succeeds."""
    with _reporting(path) as target:
        draft = _draft_beside(target)
        try:
            yield draft
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
