"""From a source to its sheets, to a plan, and to the table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from attrs import evolve, fields

from tourkit import InputError
from tourkit.plugin import Source
from tourkit_formats._nested import is_json, parsed_json
from tourkit_formats._text import Text, stem
from tourkit_formats._unpacking import unpacked
from tourkit_formats.tables import _reader
from tourkit_formats.tables._arcs import read_arcs
from tourkit_formats.tables._arrays import array_of, array_table
from tourkit_formats.tables._cells import words
from tourkit_formats.tables._delimited import delimited_sheet
from tourkit_formats.tables._maps import gpx_sheet
from tourkit_formats.tables._matrix import read_matrix
from tourkit_formats.tables._numbers import Notation
from tourkit_formats.tables._objects import is_frame, is_graph, object_sheet
from tourkit_formats.tables._plan import Plan, filled
from tourkit_formats.tables._planning import header_roles, plan_for
from tourkit_formats.tables._points import read_points
from tourkit_formats.tables._roles import wishes
from tourkit_formats.tables._sheet import Sheet
from tourkit_formats.tables._table import Table
from tourkit_formats.tables._workbook import workbook_sheets

if TYPE_CHECKING:
    from tourkit_formats.tables._reader import TableReader

_ZIP, _OLD_OFFICE, _NPY = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x93NUMPY"


def is_workbook(source: Source) -> bool:
    return unpacked(source).startswith((_ZIP, _OLD_OFFICE))


def may_be_table(source: Source) -> bool:
    if source.content:
        return (
            is_workbook(source) or unpacked(source).startswith(_NPY) or bool(Text.of(source).head)
        )
    value = source.value
    listed = isinstance(value, list | tuple | Mapping) or hasattr(value, "__array__")
    return listed or is_frame(value) or is_graph(value) or hasattr(value, "__geo_interface__")


def plan_of(source: Source, options: TableReader) -> Plan | None:
    """The plan, made once for all readers. An array needs none."""
    plans: dict[str, Plan | InputError | None] = source.view(_plans)
    key = repr([getattr(options, field.name) for field in fields(_reader.TableReader)])
    if key not in plans:
        try:
            plain = options.columns is None and options.layout != "arcs" and options.skip is None
            plans[key] = None if plain and array_of(source) is not None else _plan(source, options)
        except InputError as error:
            plans[key] = error
    if isinstance(plan := plans[key], InputError):
        raise plan
    return plan


def table_of(source: Source, options: TableReader) -> Table:
    name, origin = stem(source.name) if source.content else "table", source.origin
    if (plan := plan_of(source, options)) is None:
        array = array_of(source)
        assert array is not None
        return array_table(array, source, name, options.layout)
    sheet = plan.sheet
    origin.notes.append(sheet.form + _titles(plan))
    origin.notes += [f"without {sheet.place.unit} {options.skip}"] * (options.skip is not None)
    origin.doubts += [*sheet.doubts, *filter(None, [plan.doubt])]
    notation = Notation(options.decimal, sheet.delimiter, origin, sheet.place.name)
    if plan.layout == "points":
        table = read_points(plan, name, notation, origin)
    else:
        read = read_arcs if plan.layout == "arcs" else read_matrix
        table = read(plan, name, notation, origin, options.both_ways)
    above = [words(filled(row)) for row in sheet.head.rows[: plan.titles]]
    if not plan.header and above not in ([], [[str(len(table.ids))]]):
        line = sheet.head.lines[plan.start]
        origin.doubts.append(f"what stands above {sheet.place.unit} {line} is taken for a title")
    return table


def sheets_of(source: Source, options: TableReader) -> list[Sheet]:
    content = unpacked(source)
    if content.startswith(_ZIP):
        return workbook_sheets(source, options.sheet)
    if content.startswith(_OLD_OFFICE):
        cause = "this is an old or a locked workbook; save it as xlsx or CSV, with no password"
        raise InputError(cause, source.name)
    if options.sheet is not None:
        raise InputError("only a workbook has sheets to choose from", source.name)
    if (array := array_of(source)) is not None:
        return [object_sheet(np.atleast_1d(array).tolist(), source.name, first=int(bool(content)))]
    if not content:
        return [object_sheet(source.value, source.name, first=0)]
    if is_json(source):
        return [object_sheet(parsed_json(source), source.name, first=1)]
    if (text := Text.of(source)).head.lstrip().startswith(("<?xml", "<gpx", "<!DOCTYPE", "<!--")):
        return [gpx_sheet(text)]
    wished = wishes(options.columns)
    return [delimited_sheet(text, options.delimiter, lambda row: bool(header_roles(row, wished)))]


def _plans(_: Source) -> dict[str, Plan | InputError | None]:
    return {}


def _plan(source: Source, options: TableReader) -> Plan:
    """That of the first sheet which can be understood."""
    plans, errors = [], []
    for sheet in sheets_of(source, options):
        try:
            plans.append(plan_for(sheet.skipping(options.skip), options))
        except InputError as error:
            errors.append(error)
    if not plans:
        raise errors[0]
    first, *others = sorted(plans, key=lambda plan: not plan.header)
    if others:
        rest = " and ".join(plan.sheet.form for plan in others[:3])
        doubt = f"{first.sheet.form} is read, not {rest}; choose with --sheet"
        return evolve(first, sheet=evolve(first.sheet, doubts=[doubt]))
    return first


def _titles(plan: Plan) -> str:
    return f", from {plan.sheet.place.unit} {plan.sheet.head.lines[plan.titles]}" * bool(
        plan.titles
    )
