"""Files of type TOUR."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar

from tourkit import InputError, Result
from tourkit.plugin import Match, Source, component
from tourkit_formats._text import Text
from tourkit_formats.tsplib._document import Document

_NAMED = "COMMENT : Each line is the name of a stop"
_NAMES = re.compile(rf"^{_NAMED}\nTOUR_SECTION\n(.*)\n-1\nEOF\s*\Z", re.MULTILINE | re.DOTALL)


@component("tsplib_tour")
class TourWriter:
    """The tour as a TSPLIB file."""

    suffixes: ClassVar[tuple[str, ...]] = (".tour", ".sol", ".txt")

    def write(self, result: Result, path: Path) -> None:
        if result.tour is None:
            raise InputError("there is no tour to write")
        lines = [
            f"NAME : {' '.join(result.problem.name.split())}.tour",
            f"COMMENT : Length = {result.cost}",
            "TYPE : TOUR",
            f"DIMENSION : {len(result.tour)}",
            *([] if all(isinstance(each, int) and each >= 0 for each in result.tour) else [_NAMED]),
            "TOUR_SECTION",
            *map(str, result.tour),
            "-1",
            "EOF",
        ]
        path.write_text("\n".join(lines) + "\n", encoding="utf-8", errors="replace")


@component("tsplib_tour")
class TourLoader:
    """A TSPLIB tour, or a bare list of ids."""

    def recognise(self, source: Source) -> Match:
        if (document := Document.of(source)) is not None:
            is_tour = "TOUR_SECTION" in document or document.word("TYPE") == "TOUR"
            return Match.CERTAIN if is_tour else Match.NO
        return Match.POSSIBLE if Text.of(source).head.lstrip()[:1].isdigit() else Match.NO

    def load(self, source: Source) -> Mapping[str, Any]:
        if named := _NAMES.search(Text.of(source).content):
            return {"tour": named[1].split("\n")}
        if (document := Document.of(source)) is None:
            section = Text.of(source).passage()
        else:
            document.require_only(["TOUR_SECTION"])
            section = document.section("TOUR_SECTION")
        ids = section.integers().tolist()
        end = ids.index(-1) if -1 in ids else len(ids)
        if set(ids[end:]) - {-1}:
            raise section.error("the file holds more than one tour", word=end + 1)
        return {"tour": ids[:end]}
