"""Tables under the keys of a JSON object or a dict, at any depth."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sized
from typing import Any

from attrs import evolve

from tourkit import InputError
from tourkit.plugin import some, suggestion
from tourkit_formats.tables._geojson import is_geojson
from tourkit_formats.tables._objects import object_sheet
from tourkit_formats.tables._records import by_tail, has_layout, holds_table, is_listing
from tourkit_formats.tables._sheet import Sheet

_MOST_KEYS, _MOST_LEVELS, _MOST_TABLES = 100, 8, 10
_RULE = re.compile(
    r"depot|warehouse|vehicle|fleet|capacit|demand|window|service_?time|pickup|preced"
    r"|^(start|end|origin|home|node|vertice)s?$",
    re.IGNORECASE,
)
_LABELS = re.compile(
    r"(name|label|id|node|stop|location|place|address|citie)(e?s)?$", re.IGNORECASE
)
_HEADERS = ("columns", "header", "headers", "fields")

_Found = tuple[str, Any, list[str]]
"""The keys that lead to a table, the table, and the keys on the way that seem to matter."""


def document_sheets(document: Any, name: str, first: int, wanted: str | int | None) -> list[Sheet]:
    """The document as a sheet, or else the tables that it wraps, the longest first."""
    found = list(_within(document, "", [], _MOST_LEVELS)) if _is_wrapper(document) else []
    if wanted is not None:
        keys = [path for path, *_ in found]
        found = [each for each in found if f".{each[0]}".endswith(f".{wanted}")]
        if not found:
            raise InputError(f"no table has the key {wanted}{suggestion(str(wanted), keys)}", name)
    sheets, errors = [], []
    for path, table, ignored in sorted(found, key=lambda each: -len(each[1]))[:_MOST_TABLES]:
        try:
            sheet = object_sheet(table, f"{name}, key {path}", first)
        except InputError as error:
            errors.append(error)
            continue
        doubts = [f"only {path} is read, not {some(ignored)}"] * bool(ignored)
        form = f"{sheet.form} under {path}"
        sheets.append(evolve(sheet, form=form, doubts=[*sheet.doubts, *doubts]))
    if errors and not sheets:
        raise errors[0]
    return sheets or [object_sheet(document, name, first)]


def _is_wrapper(value: Any) -> bool:
    if not isinstance(value, Mapping) or len(value) > _MOST_KEYS:
        return False
    tour = value.get("tour")
    is_solution = is_listing(tour) and not any(isinstance(stop, Mapping) for stop in tour)
    return not (is_solution or is_geojson(value) or holds_table(value))


def _within(
    wrapper: Mapping[Any, Any], path: str, ignored: list[str], levels: int
) -> Iterator[_Found]:
    mattering = [key for key, value in wrapper.items() if _matters(key, value)]
    for key, held in wrapper.items():
        beside = [*ignored, *(str(other) for other in mattering if other != key)]
        is_boxed = is_listing(held) and len(held) == 1 and _is_wrapper(held[0])
        value = held[0] if is_boxed and not has_layout(held[0]) else held
        if _is_wrapper(value):
            yield from _within(value, f"{path}{key}.", beside, levels - 1) if levels else ()
        elif isinstance(value, Mapping) or _is_rows(value):
            yield f"{path}{key}", _labelled(value, wrapper), beside


def _is_rows(value: Any) -> bool:
    if not is_listing(value) or not value:
        return False
    return all(isinstance(row, Mapping) for row in value) or (
        len(value) > 2 and all(map(is_listing, value))
    )


def _matters(key: Any, value: Any) -> bool:
    """Whether this is a stop of its own, or is named like a rule."""
    if isinstance(value, Mapping) and has_layout(value):
        return True
    is_empty = value is None or (isinstance(value, Sized) and len(value) == 0)
    return not is_empty and _RULE.search(str(key)) is not None


def _labelled(table: Any, wrapper: Mapping[Any, Any]) -> Any:
    """Bare rows, under a header or each behind its name, if a list beside them has these."""
    if isinstance(table, Mapping) or not is_listing(table[0]):
        return table
    for key in _HEADERS:
        header = wrapper.get(key)
        if is_listing(header) and len(header) == len(table[0]) and has_layout(header):
            return [header, *table]
    for key, names in wrapper.items():
        fits = _LABELS.search(str(key)) and is_listing(names) and len(names) == len(table)
        if fits and all(isinstance(name, str | int) for name in names):
            if costs := by_tail(table, names):
                return costs
            rows = [[name, *row] for name, row in zip(names, table, strict=True)]
            return [["from", *names], *rows] if len(table[0]) == len(table) else rows
    return table
