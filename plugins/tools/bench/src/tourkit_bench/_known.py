"""Known values, from CSV files with the columns `file` and `cost`."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from tourkit import InputError
from tourkit.plugin import Source
from tourkit_formats.experiments import number


class Known(NamedTuple):
    cost: float
    margin: float
    """Half a unit of the last digit that was written: how far rounding may have moved it."""


class _Entry(NamedTuple):
    file: Path
    cost: float
    margin: float
    table: str
    line: int


class KnownValues:
    """A column named after a reader's option, such as `alpha`, narrows the rows that apply."""

    def __init__(self, tables: Iterable[Path], options: Mapping[str, object]) -> None:
        self._entries = [entry for table in tables for entry in _entries(table, options)]

    def of(self, instance: Path) -> Known | None:
        """The value of the very file, if a table beside it lists it. Else that of its name."""
        named = [entry for entry in self._entries if entry.file.name == instance.name]
        same = [entry for entry in named if entry.file.resolve() == instance.resolve()]
        if not named:
            return None
        first, *others = same or named
        for other in others:
            if other.cost != first.cost:
                cause = f"{instance.name} has the value {other.cost}, but {first.cost} in"
                raise InputError(
                    f"{cause} {first.table}, line {first.line}", other.table, other.line
                )
        return Known(first.cost, min(entry.margin for entry in (first, *others)))


def _entries(table: Path, options: Mapping[str, object]) -> Iterator[_Entry]:
    name = str(table)
    text = Source.of(table).content.decode("utf-8-sig", errors="replace")
    rows = csv.DictReader(io.StringIO(text, newline=""), restval="", skipinitialspace=True)
    try:
        rows.fieldnames = [column.strip().lower() for column in rows.fieldnames or ()]
        if not {"file", "cost"} <= set(rows.fieldnames):
            raise InputError("the first line must name the columns file and cost", name, 1)
        for row in rows:
            if not row["cost"].strip() or not _applies(row, options):
                continue
            if (cost := number(row["cost"])) is None:
                raise InputError(f"the cost {row['cost']!r} is not a number", name, rows.line_num)
            file = table.parent / row["file"].strip()
            yield _Entry(file, cost, _margin(row["cost"]), name, rows.line_num)
    except csv.Error as error:
        raise InputError(f"not CSV: {error}", name, rows.reader.line_num) from None


def _margin(written: str) -> float:
    """Zeros at the end count as digits: 206.20 is known more closely than 206.2."""
    return float(f"0.5e{Decimal(written).as_tuple().exponent}")


def _applies(row: Mapping[str, str], options: Mapping[str, object]) -> bool:
    shared = row.keys() & options.keys()
    return all(options[name] in (row[name].strip(), number(row[name])) for name in shared)
