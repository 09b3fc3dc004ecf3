"""Files of type TOUR."""

import re
from collections.abc import Mapping
from numbers import Integral
from pathlib import Path
from typing import Any, ClassVar

from tourkit import InputError, Result
from tourkit.plugin import Match, Problem, Source, component
from tourkit_formats._row_numbers import in_own_ids
from tourkit_formats._spelling import identified, spelt
from tourkit_formats._text import Text
from tourkit_formats.tables._table import Table
from tourkit_formats.tsplib._document import Document

_FROM_ONE = "COMMENT : Nodes count from 1, so each is one more than its id in Python"
_NAMED = "COMMENT : Each line is the name of a stop"
_NAMES = re.compile(rf"^{_NAMED}\nTOUR_SECTION\n(.*)\n-1\nEOF\s*\Z", re.MULTILINE | re.DOTALL)


@component("tsplib_tour")
class TourWriter:
    """The tour as a TSPLIB file."""

    suffixes: ClassVar[tuple[str, ...]] = (".tour", ".sol", ".txt")

    def write(self, result: Result, path: Path) -> None:
        if result.solution is None:
            raise InputError("there is no tour to write")
        problem, remarks = result.problem, []
        tour = problem.export(result.solution)["tour"]
        if _counts_from_zero(problem) and _is_from_python(problem):
            tour, remarks = [int(str(each)) + 1 for each in tour], [_FROM_ONE]
        elif not all(re.fullmatch(r"0|[1-9][0-9]{0,14}", str(each)) for each in tour):
            remarks = [_NAMED]
        lines = [
            f"NAME : {spelt(' '.join(problem.name.split()))}.tour",
            f"COMMENT : Length = {result.cost}",
            "TYPE : TOUR",
            f"DIMENSION : {len(tour)}",
            *remarks,
            "TOUR_SECTION",
            *map(spelt, tour),
            "-1",
            "EOF",
        ]
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")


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

    def load_for(self, source: Source, problem: Problem) -> Mapping[str, Any]:
        """For ids from 0, a TSPLIB tour counts from 1 if it says so, or if nothing else fits."""
        tour, text = self.load(source)["tour"], Text.of(source)
        length = re.search(r"^COMMENT : Length = (\S+)$", text.head, re.MULTILINE)
        tour = in_own_ids({"tour": tour}, problem, length and length[1])["tour"]
        if _counts_from_zero(problem) and Document.of(source) is not None:
            overflows = problem.size - problem.hubs in tour and 0 not in tour
            if overflows or f"\n{_FROM_ONE}\nTOUR_SECTION\n" in text.head:
                return {"tour": [each - 1 for each in tour]}
        return identified({"tour": tour}, problem.ids)


def _counts_from_zero(problem: Problem) -> bool:
    """Whether the ids are 0 to n - 1, in any order."""
    ids = problem.ids[problem.hubs :]
    return all(isinstance(each, Integral) for each in ids) and set(ids) == set(range(len(ids)))


def _is_from_python(problem: Problem) -> bool:
    """For ids from 0: whether no file gave them. A file's own ids are kept, as everywhere."""
    if problem.origin is None:
        return True
    table = problem.origin.record
    return isinstance(table, Table) and (table.place.first == 0 or isinstance(table.ids, range))
