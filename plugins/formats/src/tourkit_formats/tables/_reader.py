"""What every problem's reader of tables shares: its options, and the way to a `Table`."""

from __future__ import annotations

from typing import Literal

from attrs import frozen

from tourkit import InputError
from tourkit.plugin import Match, Source, lazy_imports, param
from tourkit_formats.tables._table import Table
from tourkit_formats.tsplib import Document

with lazy_imports():
    from tourkit_formats.tables import _meaning, _sources


@frozen(slots=False)
class TableReader:
    """A base for readers. Each of its options settles what a table can leave open."""

    columns: str | dict | None = param(  # type: ignore[type-arg]
        None, "Which column is what, by name or from 1: 'name=Shop,lat=3,lon=4'."
    )
    layout: Literal["points", "matrix", "arcs"] | None = param(
        None, "What a table with no usual header holds: points, matrix or arcs."
    )
    labels: bool | None = param(None, "Whether a matrix's first row and column are its names.")
    both_ways: bool = param(False, "An arc that is given one way only goes the other way too.")
    sheet: str | int | None = param(None, "The sheet of a workbook, by name or from 1.")
    delimiter: str | None = param(None, "What parts the cells: a character, tab or space.")
    decimal: Literal["point", "comma"] | None = param(None, "The decimal mark: point or comma.")
    skip: str | int | None = param(None, "Lines of a table to leave out: '1-3,17'.")

    def match(self, source: Source, *telltales: str, layout: str = "points") -> Match:
        """How sure it is that the source is a table.

        A problem that needs more than a route names the columns that speak for it, in a list of
        some `layout`. It gets a table without any of them only on request.
        """
        document = Document.of(source)
        if document is not None and any(f"{each}_SECTION" in document for each in _TSPLIB):
            return Match.NO
        try:
            if not _sources.may_be_table(source):
                return Match.NO
            plan = _meaning.plan_of(source, self)
        except InputError:
            return Match.ON_REQUEST if telltales else Match.LAST_RESORT
        if telltales:
            found = plan is not None and plan.layout == layout and any(map(plan.has, telltales))
            return Match.CERTAIN if found else Match.ON_REQUEST
        return Match.LIKELY if plan is not None and plan.is_marked else Match.LAST_RESORT

    def table(self, source: Source, *understood: str) -> Table:
        """The source's table, which is also kept for the writers.

        A column that states a rule gets a warning, unless its role is `understood`. The summary
        lists those that are.
        """
        source.origin.record = table = _meaning.table_of(source, self, understood)
        return table


_TSPLIB = ("NODE_COORD", "EDGE_WEIGHT", "TOUR")
