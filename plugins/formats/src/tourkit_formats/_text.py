"""From bytes to text, however it was saved."""

from __future__ import annotations

import codecs
import gzip
import io
import zlib
from pathlib import Path

from attrs import field, frozen

from tourkit import InputError
from tourkit.plugin import Source
from tourkit_formats._passage import Passage

_MOST_BYTES = 2**29
_MOST_STRAY_NULS = 3
"""With more than these near its start, a file is no text, and is left to other readers."""
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LOOKALIKES = {
    "\r\r\n": "\n",
    "\r\n": "\n",
    "\r": "\n",
    "\x1a": "",  # The end-of-file mark of DOS.
    "\ufeff": "",
    "\u200b": "",
    "\u0085": "\n",
    "\u2028": "\n",
    "\u00a0": " ",
    "\u202f": " ",
    "\u2212": "-",
}


@frozen
class Text:
    """A source as a string with plain line ends. It is empty for what is not text."""

    name: str
    content: str = field(repr=False)

    @staticmethod
    def of(source: Source) -> Text:
        """The text of a source, unpacked and decoded once for all readers."""
        return source.view(_decode)

    @property
    def stem(self) -> str:
        """The file's name without folders or suffixes."""
        return Path(Path(self.name).name.removesuffix(".gz")).stem

    @property
    def head(self) -> str:
        """Enough of the start to recognise a format by."""
        return self.content[:65536]

    def passage(self, start: int = 0, stop: int | None = None) -> Passage:
        """A stretch between two offsets, or the whole."""
        return Passage(self.name, self.content, start, len(self.content) if stop is None else stop)


def _decode(source: Source) -> Text:
    content = _unpacked(source)
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        # A legacy code page. Western Windows is the likeliest, and digits are the same in all.
        text = content.decode("cp1252", errors="replace")
    text = text.rstrip("\0")
    if text.count("\0", 0, 4096) > _MOST_STRAY_NULS:
        return Text(source.name, "")
    for odd, plain in _LOOKALIKES.items():
        if odd[0] in text:
            text = text.replace(odd, plain)
    if (stray := text.find("\0")) >= 0:
        line = text.count("\n", 0, stray) + 1
        raise InputError("the text is damaged: it holds a NUL character", source.name, line)
    return Text(source.name, text)


def _unpacked(source: Source) -> bytes:
    if not source.content.startswith(b"\x1f\x8b"):
        return source.content
    chunks, size = [], 0
    try:
        with gzip.open(io.BytesIO(source.content)) as file:
            while size <= _MOST_BYTES and (chunk := file.read(2**22)):
                chunks.append(chunk)
                size += len(chunk)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"the gzip file is damaged or cut short: {error}", source.name) from None
    if size > _MOST_BYTES:
        raise InputError(f"unpacks to over the limit of {_MOST_BYTES >> 20} MB", source.name)
    return b"".join(chunks)


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark: every other byte of plain letters and digits is zero.
    even, odd = content[0:400:2], content[1:400:2]
    if 2 * odd.count(0) > len(odd) and 0 not in even:
        return "utf-16-le"
    if 2 * even.count(0) > len(even) and 0 not in odd:
        return "utf-16-be"
    return "utf-8"
