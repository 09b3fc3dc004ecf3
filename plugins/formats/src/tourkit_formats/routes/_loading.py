"""A table of stops as a solution: its rows from the top, or the route of a GPX file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from tourkit import InputError
from tourkit.plugin import Match, Source
from tourkit_formats import _columns
from tourkit_formats._nested import scan_xml
from tourkit_formats._row_numbers import ANY_COST
from tourkit_formats._text import Text
from tourkit_formats.tables import _sources
from tourkit_formats.tables._cells import as_ids, words
from tourkit_formats.tables._maps import gpx_routes
from tourkit_formats.tables._plan import Plan, filled
from tourkit_formats.tables._points import ids_in
from tourkit_formats.tables._reader import TableReader
from tourkit_formats.tables._roles import roles_in
from tourkit_formats.tsplib import Document


def match(source: Source) -> Match:
    with suppress(InputError):
        if _sources.may_be_table(source) and (plan := source.view(_plan)) is not None:
            if _columns.ORDER in plan.header:
                return Match.CERTAIN
            if Document.of(source) is None:
                return Match.LIKELY if plan.header else Match.LAST_RESORT
    return Match.LAST_RESORT if _sources.is_workbook(source) else Match.NO


def load(source: Source) -> Mapping[str, Any]:
    if (plan := source.view(_plan)) is None:
        raise InputError("no column is called name or id, so the stops are not known", source.name)
    is_gpx = plan.sheet.form.startswith("GPX")
    routes = _routes_by_id(Text.of(source)) if is_gpx else []
    fields: dict[str, Any] = _of_routes(routes, source.name) if routes else _of_rows(plan)
    if routes and 'creator="tourkit"' in Text.of(source).head:
        fields["cost"] = ANY_COST
    if len(tour := fields["tour"]) > 1 and tour[0] == tour[-1]:
        tour.pop()  # The return, which other programs write as a row.
    return fields


def _routes_by_id(text: Text) -> list[tuple[str, list[str]]]:
    """The routes of a GPX file. A point goes by its name, unless an extension gives its id."""
    routes = gpx_routes(text)
    if _columns.NODE not in text.content:
        return routes
    given: list[str] = []

    def start(tag: str, *_: object) -> None:
        given.extend([""] * (tag == "rtept"))

    def end(tag: str, content: str) -> None:
        if tag == _columns.NODE and given:
            given[-1] = content

    scan_xml([text.content.lstrip()], text.name, start, end)
    ids = iter(given)
    return [(name, [next(ids) or point for point in points]) for name, points in routes]


def _of_routes(routes: list[tuple[str, list[str]]], file: str) -> dict[str, list[Any]]:
    """The first is the tour, whatever the waypoints are. Any other has to be a side trip."""
    (_, tour), *others = routes
    fields: dict[str, list[Any]] = {"tour": [*as_ids(words(tour))] if tour else []}
    for name, points in others:
        kind, to, _ = name.partition(" to ")
        if not to or len(points) != 2:
            raise InputError(f"it has {len(routes)} routes, and a solution is one", file)
        fields.setdefault(f"{kind}s", []).append(as_ids(words(points)))
    return fields


def _of_rows(plan: Plan) -> dict[str, Any]:
    columns, _ = plan.columns()
    named = dict(zip(plan.names(), columns, strict=True))
    if _columns.NODE in named:
        stops = words(named[_columns.NODE])
    else:
        # Where no column tells the stops apart, one is repeated: that is for the problem to judge.
        fallback = [*plan.roles.get("id", ()), *plan.roles.get("name", ())][0]
        column = ids_in(plan.roles, columns)[0]
        stops = words(columns[fallback if column is None else column])
    ids, size = as_ids(stops) if stops else [], len(stops)
    kinds = words(named.get(_columns.VISIT, [_columns.ON_ROUTE] * size))
    bases = words(named.get(_columns.FROM, [""] * size))
    running = filled(named.get(_columns.RUNNING, []))
    fields: dict[str, Any] = {"tour": [], "cost": running[-1] if running else None}
    for stop, kind, base in zip(ids, kinds, bases, strict=True):
        if kind in (_columns.ON_ROUTE, ""):
            fields["tour"].append(stop)
        elif kind != _columns.SKIPPED:
            fields.setdefault(f"{kind}s", []).append([base, stop])
    return fields


def _own_delimiter(source: Source) -> str | None:
    """That of a route which tourkit wrote, where odd names could mislead a guess."""
    header = "" if _sources.is_workbook(source) else Text.of(source).head.partition("\n")[0]
    found = re.search(f"([,;\t]){_columns.ORDER}\\1", header)
    return found[1] if found else None


def _plan(source: Source) -> Plan | None:
    for sheet in _sources.sheets_of(source, TableReader(delimiter=_own_delimiter(source))):
        rows = sheet.head.rows
        for top, row in enumerate(rows):
            roles = roles_in(row, {})
            roles = {role: roles[role] for role in roles.keys() & {"name", "id"}}
            is_header = len(filled(row)) > 1 or str(row[0]).strip().lower() in ("name", "id")
            if _columns.NODE in row or (roles and is_header):
                return Plan(sheet, "route", top + 1, row, roles)
        if rows and all(len(row) == 1 for row in rows):
            return Plan(sheet, "route", 0, roles={"name": [0]})
    return None
