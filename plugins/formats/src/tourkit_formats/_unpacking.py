"""A source's bytes, out of gzip if need be."""

import gzip
import io
import zlib
from collections.abc import Iterator

from tourkit import InputError
from tourkit.plugin import Source, check_time
from tourkit_formats._limits import MOST_BYTES, MOST_LINES, require_within

_HARMLESS_BYTES = 2**26


def unpacked(source: Source) -> bytes:
    """The content, unpacked once for all readers."""
    return source.view(_unpack) if source.content.startswith(b"\x1f\x8b") else source.content


def require_unpackable(size: int, name: str) -> None:
    if size > MOST_BYTES:
        raise InputError(f"unpacks to over the limit of {MOST_BYTES >> 20} MB", name)


def _unpack(source: Source) -> bytes:
    """What is large is measured first and kept later, so that a refusal takes no memory."""
    kept, size, lines = [], 0, 0
    for chunk in _chunks(source):
        size, lines = size + len(chunk), lines + chunk.count(b"\n")
        require_unpackable(size, source.name)
        require_within(lines, MOST_LINES, "lines", source.name)
        if size <= _HARMLESS_BYTES:
            kept.append(chunk)
    whole = io.BytesIO()
    whole.writelines(kept if size <= _HARMLESS_BYTES else _chunks(source))
    return whole.getvalue()


def _chunks(source: Source) -> Iterator[bytes]:
    try:
        with gzip.open(io.BytesIO(source.content)) as file:
            while chunk := file.read(2**22):
                check_time()
                yield chunk
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip file is damaged or cut short: {error}", source.name) from None
