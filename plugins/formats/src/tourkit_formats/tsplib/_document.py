"""The outline of a TSPLIB file: its keywords, and where its sections lie."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import chain

from tourkit import InputError
from tourkit.plugin import Source
from tourkit_formats._passage import Passage
from tourkit_formats._text import Text

# `nan` and `inf` are data, even at the start of a line.
_KEYWORD = r"[ \t]*(?!(?:nan|inf|infinity)\b)([a-z]\w*)[ \t]*[:=]?"
_FIRST_KEYWORD = re.compile(_KEYWORD, re.IGNORECASE | re.ASCII)
_LATER_KEYWORD = re.compile(r"\n(?![\d-])" + _KEYWORD, re.IGNORECASE | re.ASCII)
_TELLTALE = re.compile(
    r"^[ \t]*(DIMENSION\b|(NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION|TYPE[ \t:]+(A?TSP|TOUR)\b)",
    re.IGNORECASE | re.MULTILINE,
)
_ROW_OF_NUMBERS = re.compile(r"\n[ \t]*[-+.]?\d[-+.\deE \t]*$", re.MULTILINE)


class Document:
    """Keywords in any case, with or without a colon. A section runs to the next keyword."""

    def __init__(self, text: Text, doubts: list[str] | None = None) -> None:
        self.text = text
        self.doubts = [] if doubts is None else doubts
        self._entries: dict[str, list[Passage]] = {}
        first = _FIRST_KEYWORD.match(text.content)
        found = list(chain([first] if first else [], _LATER_KEYWORD.finditer(text.content)))
        stops = [*(each.start() for each in found[1:]), len(text.content)]
        self._preamble = text.passage(0, found[0].start() if found else None)
        for keyword, stop in zip(found, stops, strict=False):
            passage = text.passage(keyword.end(), stop)
            self._entries.setdefault(keyword[1].upper(), []).append(passage)

    @staticmethod
    def of(source: Source) -> Document | None:
        """The outline of a source, made once for all readers, or None if it is not TSPLIB."""
        return source.view(_outline)

    def __contains__(self, keyword: str) -> bool:
        return keyword in self._entries

    def value(self, keyword: str) -> str:
        """The rest of a keyword's line, or nothing."""
        values = [each.text.partition("\n")[0].strip() for each in self._entries.get(keyword, [])]
        return values[0] if values else ""

    def word(self, keyword: str) -> str:
        """The first word of a keyword's value, in capitals, or nothing."""
        return next(iter(self.value(keyword).upper().split()), "")

    def count(self, keyword: str) -> int | None:
        """A keyword's value as a whole number from 1, or None if the keyword is absent."""
        if keyword not in self:
            return None
        word = self.value(keyword)
        if not re.fullmatch(r"\+?0*[1-9]\d{0,30}(\.0*)?", word, re.ASCII):
            raise self.error(keyword, f"{keyword} must be a whole number from 1, not {word[:40]!r}")
        return int(word.partition(".")[0])

    def section(self, keyword: str) -> Passage:
        """A section that the file has to have."""
        if keyword not in self:
            raise self.text.passage().error(f"the file ends with no {keyword}", row=2**62)
        return self._entries[keyword][0]

    def error(self, keyword: str, cause: str) -> InputError:
        """An error at a keyword's line, or for the whole file if it has none."""
        if keyword not in self:
            return InputError(cause, self.text.name)
        return self._entries[keyword][0].error(cause)

    def require_only(self, understood: Iterable[str], harmful: Iterable[str] = ()) -> None:
        """Refuse a file of which some part would be ignored, to its owner's harm.

        That is a section that is not understood, a harmful keyword, data outside any section, and
        anything that is given twice.
        """
        allowed, refused = set(understood), set(harmful)
        if _ROW_OF_NUMBERS.search("\n" + self._preamble.text):
            raise self._preamble.error("numbers stand before any keyword", row=0)
        for keyword, passages in self._entries.items():
            is_section = keyword.endswith("_SECTION")
            if keyword in refused or (is_section and keyword not in allowed):
                raise passages[0].error(f"{keyword} is not supported here, and cannot be ignored")
            for again in passages[1:] if keyword not in ("COMMENT", "EOF") else ():
                if is_section or again.text.upper().split() != passages[0].text.upper().split():
                    raise again.error(f"{keyword} is given twice")
            for passage in () if is_section else passages:
                if stray := _ROW_OF_NUMBERS.search(passage.content, passage.start, passage.stop):
                    at = self.text.passage(stray.start() + 1)
                    raise at.error(f"numbers follow {keyword}, which does not begin a section")
            if f"{keyword}_SECTION" in allowed and len(passages[0].text.split()) > 1:
                cause = f"{keyword} is not supported here; did you mean {keyword}_SECTION?"
                raise passages[0].error(cause)


def _outline(source: Source) -> Document | None:
    if not source.content:
        return None
    text = Text.of(source)
    return Document(text, source.origin.doubts) if _TELLTALE.search(text.head) else None
