"""Scores as a plain table, as Markdown or as CSV."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from tourkit_bench._records import Record
from tourkit_bench._scoring import Score, Scorer


class _Column(NamedTuple):
    title: str
    value: Callable[[Score], Any]
    digits: str | None = None
    """How people see a number. A column without it holds text."""


def render(records: Sequence[Record], scorer: Scorer, style: str) -> str:
    scores = scorer.by_instance(records)
    rows, columns = [*scores, *scorer.overall(scores)], _columns(scorer)
    if style == "csv":
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(column.title for column in columns)
        writer.writerows([column.value(row) for column in columns] for row in rows)
        return text.getvalue()
    columns = [each for each in columns if any(each.value(row) not in (None, "") for row in rows)]
    cells = [[column.title for column in columns]]
    cells += [[_cell(column, row) for column in columns] for row in rows]
    notes = [_printable(note) for note in _notes(records, scorer)]
    if style == "markdown":
        lines = [*_markdown(cells, columns), "", *(f"- {_escaped(note)}" for note in notes)]
    else:
        lines = [line.rstrip() for line in _aligned(cells, columns)]
        lines = [*lines[: 1 + len(scores)], "", *lines[1 + len(scores) :], "", *notes]
    return "\n".join(lines) + "\n"


def _columns(scorer: Scorer) -> list[_Column]:
    def gap(index: int, title: str) -> _Column:
        return _Column(title, lambda score: score.gaps[index], "z.4f")

    return [
        _Column("instance", lambda score: score.instance or "(all)"),
        _Column("pipeline", lambda score: score.pipeline),
        _Column("runs", lambda score: score.runs, "d"),
        _Column("hits", lambda score: score.hits, "d"),
        _Column("cost", lambda score: score.cost and round(score.cost, 6), ".9g"),
        *(gap(index, f"gap % at {moment:g} s") for index, moment in enumerate(scorer.moments)),
        gap(-1, "gap %"),
        _Column("s to known" if scorer.terms.stop_at_known else "s", lambda s: s.seconds, ".3f"),
        _Column("ratio", lambda score: score.ratio, ".3f"),
        _Column("MB", lambda score: score.megabytes, ".0f"),
        _Column("remarks", lambda s: ", ".join(f"{n} {what}" for what, n in s.remarks.items())),
    ]


def _cell(column: _Column, score: Score) -> str:
    value = column.value(score)
    return "-" if value is None else _printable(format(value, column.digits or ""))


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", text)


def _escaped(text: str) -> str:
    return re.sub(r"[\\|*`<\[$]", r"\\\g<0>", text)


def _aligned(cells: list[list[str]], columns: list[_Column], gutter: str = "  ") -> list[str]:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    shapes = [
        f"{'>' if c.digits else '<'}{width}" for c, width in zip(columns, widths, strict=True)
    ]
    return [gutter.join(map(format, row, shapes)) for row in cells]


def _markdown(cells: list[list[str]], columns: list[_Column]) -> list[str]:
    titles, *rows = ([_escaped(cell) for cell in row] for row in cells)
    rule = ["--:" if column.digits else "---" for column in columns]
    return [f"| {line} |" for line in _aligned([titles, rule, *rows], columns, " | ")]


def _notes(records: Sequence[Record], scorer: Scorer) -> list[str]:
    terms = scorer.terms
    notes = [f"Threads a run: {terms.threads}."]
    if terms.time_limit is not None:
        notes[0] += f" Limit: {terms.time_limit:g} s. Solutions count until {terms.deadline:g} s."
    if terms.stop_at_known:
        notes[0] += " A miss counts as the limit."
    notes.append("Over all instances: mean gaps, and geometric means of times and ratios.")
    marked = (record for record in records if record.marked)
    return notes + list(dict.fromkeys(f"{r.pipeline} {r.status}: {r.note}" for r in marked))
