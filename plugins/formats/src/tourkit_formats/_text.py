"""From bytes to text, however it was saved."""

from __future__ import annotations

import re
from pathlib import Path

from attrs import field, frozen

from tourkit import InputError
from tourkit.plugin import Source, check_time
from tourkit_formats._encodings import decoded, is_binary
from tourkit_formats._limits import MOST_LINES, require_within
from tourkit_formats._passage import Passage
from tourkit_formats._unpacking import unpacked

_FENCE = re.compile(r"\s*+```[\w-]*[ \t]*(?=\n)")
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
        return stem(self.name)

    @property
    def head(self) -> str:
        """Enough of the start to recognise a format by."""
        return self.content[:65536]

    def passage(self, start: int = 0, stop: int | None = None) -> Passage:
        """A stretch between two offsets, or the whole."""
        return Passage(self.name, self.content, start, len(self.content) if stop is None else stop)


def stem(name: str) -> str:
    return Path(Path(name).name.removesuffix(".gz")).stem


def _decode(source: Source) -> Text:
    content = unpacked(source)
    if source.encoding is None and is_binary(content):
        return Text(source.name, "")
    require_within(content.count(b"\n") or content.count(b"\r"), MOST_LINES, "lines", source.name)
    text = decoded(content, source).rstrip("\0")
    for odd, plain in _LOOKALIKES.items():
        check_time()
        if odd[0] in text:
            text = text.replace(odd, plain)
    if (stray := text.find("\0")) >= 0:
        line = text.count("\n", 0, stray) + 1
        raise InputError("the text is damaged: it holds a NUL character", source.name, line)
    return Text(source.name, _unfenced(text))


def _unfenced(text: str) -> str:
    """Without the code fence that comes along from a chat or a README. Lines keep their numbers."""
    if (fence := _FENCE.match(text)) and (body := text.rstrip()).endswith("\n```"):
        return "\n" * fence[0].count("\n") + body[fence.end() : -3]
    return text
