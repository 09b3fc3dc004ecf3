"""From a source to its table, and to what the reader has to say about the table's columns."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING

from attrs import evolve

from tourkit import InputError
from tourkit.plugin import Origin, Source, missing_problems
from tourkit_formats._text import Text, stem
from tourkit_formats.tables import _sources
from tourkit_formats.tables._delimited import distinct
from tourkit_formats.tables._own_ids import with_objects
from tourkit_formats.tables._pair_plan import pair_plan
from tourkit_formats.tables._plan import Plan
from tourkit_formats.tables._points import strays, with_own_ids
from tourkit_formats.tables._roles import wishes
from tourkit_formats.tables._rules import unused_rules
from tourkit_formats.tables._sheet import Sheet
from tourkit_formats.tables._spellings import PAIRS
from tourkit_formats.tables._table import Table

if TYPE_CHECKING:
    from tourkit_formats.tables._reader import TableReader

_OF_OTHER_PROBLEMS = ("cluster", "set", "request", "drone")
_BETWEEN_PAIRS = "\t;|,"


def plan_of(source: Source, options: TableReader) -> Plan | None:
    return _by_pairs(source, options) or _sources.plan_of(source, options)


def table_of(source: Source, options: TableReader, understood: Collection[str]) -> Table:
    origin, wished = source.origin, wishes(options.columns)
    if (plan := _by_pairs(source, options)) is None:
        table = _sources.table_of(source, options)
    else:
        name = stem(source.name) if source.content else "table"
        table = _sources.read_as_planned(plan, name, origin, options)
        table = table if source.content else with_objects(table, plan)
    if table.stops.used:
        table = with_own_ids(table, origin, may_guess=not wished.keys() & {"id", "name"})
        _account_for_columns(table, understood, wished, origin)
    if table.points is not None:
        origin.doubts += strays(table)
    titles = {role: table.stops.called(each[0]) for role, each in table.stops.roles.items()}
    origin.doubts += [
        f"the column {titles.get(role, role)} means nothing to this problem, and is ignored; "
        f"see --problem{missing_problems()}"
        for role in _OF_OTHER_PROBLEMS
        if table.has(role) and role not in understood
    ]
    return table


def _account_for_columns(
    table: Table, understood: Collection[str], wished: Mapping[str, str], origin: Origin
) -> None:
    """The summary gets the columns that are used, and a warning the rules that are not."""
    rows = table.stops
    roles = dict.fromkeys([*understood, *["kind"] * ("request" in understood)])
    used = {**rows.used, **{role: rows.roles[role] for role in roles if role in rows.roles}}
    origin.notes += [rows.told(used), *["costs in km"] * table.geographic]
    spent = {column for columns in used.values() for column in columns}
    origin.doubts += unused_rules(rows, spent, [role for role in wished if not wished[role]])


def _by_pairs(source: Source, options: TableReader) -> Plan | None:
    """The plan for coordinates in one cell, unless a header gives them in columns of their own."""
    plans: dict[str, Plan | None] = source.view(_plans)
    if (
        key := repr((options.columns, options.sheet, options.delimiter, options.skip))
    ) not in plans:
        plans[key] = _search(source, options)
    return plans[key] if options.layout in (None, "points") else None


def _plans(_: Source) -> dict[str, Plan | None]:
    return {}


def _search(source: Source, options: TableReader) -> Plan | None:
    wished = wishes(options.columns)
    is_wished = any(role.endswith(tuple(PAIRS)) for role in wished)
    try:
        plan = _sources.plan_of(source, options)
    except InputError:
        return pair_plan(_sheets(source, options, _BETWEEN_PAIRS), wished, narrowest=1)
    if plan is None or (plan.header and plan.layout != "matrix" and not is_wished):
        return None
    delimiters = plan.sheet.delimiter and distinct(_BETWEEN_PAIRS, Text.of(source))
    sheets = _sheets(source, options, delimiters) if delimiters else [plan.sheet]
    return pair_plan(sheets, wished, narrowest=1 if is_wished else 2)


def _sheets(source: Source, options: TableReader, tried: Collection[str]) -> Iterator[Sheet]:
    """A pair has a comma or a space of its own, which can pass for the delimiter: each is tried."""
    for delimiter in [options.delimiter] if options.delimiter else tried:
        sheets = []
        with suppress(InputError):
            found = _sources.sheets_of(source, evolve(options, delimiter=delimiter))
            sheets = [sheet.skipping(options.skip) for sheet in found]
            sheets = [sheet for sheet in sheets if sheet.head.rows]
            yield from sheets
        if sheets and not sheets[0].delimiter:
            return
