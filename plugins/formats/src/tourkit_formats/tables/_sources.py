"""From a source to its sheets, to a plan, and to the table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from attrs import evolve, fields

from tourkit import InputError
from tourkit.plugin import Origin, Source
from tourkit_formats._nested import document_of, is_json
from tourkit_formats._text import Text, stem
from tourkit_formats._unpacking import unpacked
from tourkit_formats.tables import _reader
from tourkit_formats.tables._arcs import read_arcs
from tourkit_formats.tables._arrays import array_of, array_table
from tourkit_formats.tables._cells import words
from tourkit_formats.tables._degrees import planar_doubts
from tourkit_formats.tables._delimited import delimited_sheet
from tourkit_formats.tables._kml import is_kml, kml_sheet
from tourkit_formats.tables._maps import gpx_sheet
from tourkit_formats.tables._markings import marking_doubts
from tourkit_formats.tables._matrix import counting_doubts, read_matrix
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._objects import is_frame, is_graph, object_sheet
from tourkit_formats.tables._own_ids import with_objects
from tourkit_formats.tables._placeholders import without_placeholders
from tourkit_formats.tables._plan import Plan, filled
from tourkit_formats.tables._planning import header_roles, plan_for
from tourkit_formats.tables._points import read_points
from tourkit_formats.tables._reply_tables import reply_of, reply_table
from tourkit_formats.tables._roles import wishes
from tourkit_formats.tables._sheet import Sheet
from tourkit_formats.tables._sparse import is_sparse, sparse_sheet
from tourkit_formats.tables._table import Table
from tourkit_formats.tables._workbook import workbook_sheets, zipped_kml
from tourkit_formats.tables._wrappers import document_sheets

if TYPE_CHECKING:
    from tourkit_formats.tables._reader import TableReader

_ZIP, _OLD_OFFICE, _NPY = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x93NUMPY"
_XML = ("<?xml", "<gpx", "<kml", "<!DOCTYPE", "<!--")


def is_workbook(source: Source) -> bool:
    return unpacked(source).startswith((_ZIP, _OLD_OFFICE))


def may_be_table(source: Source) -> bool:
    if source.content:
        return (
            is_workbook(source) or unpacked(source).startswith(_NPY) or bool(Text.of(source).head)
        )
    value = source.value
    listed = (
        isinstance(value, list | tuple | Mapping) or hasattr(value, "__array__") or is_sparse(value)
    )
    return listed or is_frame(value) or is_graph(value) or hasattr(value, "__geo_interface__")


def plan_of(source: Source, options: TableReader) -> Plan | None:
    """The plan, made once for all readers. An array needs none, nor does a service's reply."""
    plans: dict[str, Plan | InputError | None] = source.view(_plans)
    key = repr([getattr(options, field.name) for field in fields(_reader.TableReader)])
    if key not in plans:
        try:
            chosen = (options.columns, options.skip, options.labels or None)
            plain = chosen == (None, None, None) and options.layout != "arcs"
            is_ready = reply_of(source) or (plain and array_of(source) is not None)
            plans[key] = None if is_ready else _plan(source, options)
        except InputError as error:
            plans[key] = error
    if isinstance(plan := plans[key], InputError):
        raise plan
    return plan


def table_of(source: Source, options: TableReader) -> Table:
    name, origin = stem(source.name) if source.content else "table", source.origin
    if (plan := plan_of(source, options)) is not None:
        table = read_as_planned(plan, name, origin, options)
        table = table if source.content else with_objects(table, plan)
    elif reply := reply_of(source):
        table = reply_table(reply, source, name, wishes(options.columns))
    else:
        array = array_of(source)
        assert array is not None
        table = array_table(array, source, name, options.layout)
    if table.matrix is not None and plan is None:
        table = evolve(table, matrix=without_placeholders(table.matrix, _missing(options), origin))
    if options.columns is None and not reply_of(source):
        origin.doubts += _shape_doubts(table, plan, options, bool(source.content))
    return table


def sheets_of(source: Source, options: TableReader) -> list[Sheet]:
    if is_sparse(source.value) and options.sheet is None:
        return [sparse_sheet(source.value, source.name)]
    content = unpacked(source)
    if content.startswith(_ZIP):
        kml = zipped_kml(source)
        return [kml_sheet(Text.of(kml))] if kml else workbook_sheets(source, options.sheet)
    if content.startswith(_OLD_OFFICE):
        cause = "this is an old or a locked workbook; save it as xlsx or CSV, with no password"
        raise InputError(cause, source.name)
    if reply := reply_of(source):
        raise InputError(f"a reply of {reply.service} has costs, and no list of stops", source.name)
    first = int(bool(content))
    if isinstance(document := document_of(source), Mapping):
        return document_sheets(document, source.name, first, options.sheet)
    if options.sheet is not None:
        raise InputError("only a workbook has sheets to choose from", source.name)
    if (array := array_of(source)) is not None:
        return [object_sheet(np.atleast_1d(array).tolist(), source.name, first)]
    if not content or is_json(source):
        return [object_sheet(document, source.name, first)]
    if (text := Text.of(source)).head.lstrip().startswith(_XML):
        return [kml_sheet(text) if is_kml(text) else gpx_sheet(text)]
    wished = wishes(options.columns)
    return [delimited_sheet(text, options.delimiter, lambda row: bool(header_roles(row, wished)))]


def read_as_planned(plan: Plan, name: str, origin: Origin, options: TableReader) -> Table:
    sheet = plan.sheet
    origin.notes.append(sheet.form + _titles(plan))
    origin.notes += [f"without {sheet.place.unit} {options.skip}"] * (options.skip is not None)
    origin.doubts += [*sheet.doubts, *filter(None, [plan.doubt]), *marking_doubts(plan)]
    notation = Notation(options.decimal, sheet.delimiter, origin, sheet.place.name)
    if plan.layout == "points":
        table = read_points(plan, name, notation, origin)
    elif plan.layout == "matrix":
        table = read_matrix(plan, name, notation, origin, options.both_ways, _missing(options))
    else:
        table = read_arcs(plan, name, notation, origin, options.both_ways, _missing(options))
    above = [words(filled(row)) for row in sheet.head.rows[: plan.titles]]
    if not plan.header and above not in ([], [[str(len(table.ids))]]):
        line = sheet.head.lines[plan.start]
        origin.doubts.append(f"what stands above {sheet.place.unit} {line} is taken for a title")
    return table


def _shape_doubts(
    table: Table, plan: Plan | None, options: TableReader, in_file: bool
) -> list[str]:
    """What else numbers could be, where no header settles it."""
    named = plan is not None and bool(plan.header) and plan.sheet.names_axes
    if table.matrix is not None:
        return counting_doubts(table.matrix) if options.labels is None and not named else []
    if table.points is None or table.geographic:
        return []
    if plan is not None and named and (plan.sheet.roles or not plan.roles.keys() >= {"x", "y"}):
        return []
    columns = [0, 1] if plan is None else [plan.column("x"), plan.column("y")]
    return planar_doubts(table.points, columns, in_file, named)


def _missing(options: TableReader) -> float | None:
    """Only a reader that takes matrices has this option."""
    return getattr(options, "missing", None)


def _plans(_: Source) -> dict[str, Plan | InputError | None]:
    return {}


def _plan(source: Source, options: TableReader) -> Plan:
    """That of the first sheet which can be understood."""
    plans, errors = [], []
    for sheet in sheets_of(source, options):
        try:
            plans.append(plan_for(sheet.skipping(options.skip), options))
        except InputError as error:
            marks = sheet.markings
            if marks and marks.zeros:  # Labels that are all 0 make no sense of a table.
                errors.append(sheet.place.error(marks.uncalculated(*marks.zeros[0])))
            errors.append(error)
    if not plans:
        raise errors[0]
    first, *others = sorted(plans, key=lambda plan: not plan.header)
    if others:
        rest = " and ".join(plan.sheet.form for plan in others[:3])
        doubt = f"{first.sheet.form} is read, not {rest}; choose with --sheet"
        return evolve(first, sheet=evolve(first.sheet, doubts=[*first.sheet.doubts, doubt]))
    return first


def _titles(plan: Plan) -> str:
    return f", from {plan.sheet.place.unit} {plan.sheet.head.lines[plan.titles]}" * bool(
        plan.titles
    )
