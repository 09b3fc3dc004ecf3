"""The stops of a GPX file as rows, and what other maps share with it."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tourkit import InputError
from tourkit_formats._limits import MOST_CELLS, MOST_COLUMNS, MOST_NODES, require_within
from tourkit_formats._nested import pieces, scan_xml
from tourkit_formats._text import Text
from tourkit_formats.tables._cells import is_blank, quoted
from tourkit_formats.tables._sheet import Row, Sheet, in_blocks
from tourkit_formats.tables._table import Place

Stop = tuple[int, Sequence[Any], Mapping[str, Any]]
"""Its line or number, its two coordinates, and its properties."""

_GPX_POINTS = {"wpt": "waypoints", "rtept": "route points", "trkpt": "track points"}
_GPX_FIELDS = ("name", "desc", "cmt", "ele", "time", "sym", "type")


def gpx_sheet(text: Text) -> Sheet:
    """The waypoints, or else the points of the routes, or else those of the tracks."""
    require_within(text.content.count("lat="), MOST_NODES, "nodes", text.name)
    found: dict[str, list[Stop]] = {tag: [] for tag in _GPX_POINTS}
    path: list[str] = []
    fields: dict[str, str] = {}

    def start(tag: str, attributes: dict[str, str], line: int) -> None:
        nonlocal fields
        if not path and tag != "gpx":
            raise InputError(
                f"the XML is {quoted(tag)}, and only gpx and kml are read", text.name, line
            )
        path.append(tag)
        if tag in found:
            position, fields = (attributes.get("lat", ""), attributes.get("lon", "")), {}
            found[tag].append((line, position, fields))

    def end(tag: str, content: str) -> None:
        path.pop()
        if tag in _GPX_FIELDS and path and path[-1] in found:
            fields[tag] = content

    scan_xml(xml_body(text), text.name, start, end)
    if not (kinds := [tag for tag, stops in found.items() if stops]):
        raise InputError("the GPX file has no waypoints, routes or tracks", text.name)
    used, spots = _GPX_POINTS[kinds[0]], {tuple(stop[1]) for stop in found[kinds[0]]}
    doubts = [
        f"its {used} are the stops, and its {len(found[tag])} {_GPX_POINTS[tag]} are left out"
        for tag in kinds[1:]
        if not spots.issuperset(tuple(stop[1]) for stop in found[tag])
    ]
    return stops_sheet(Place(text.name), f"GPX {used}", found[kinds[0]], ("lat", "lon"), doubts)


def gpx_routes(text: Text) -> list[tuple[str, list[str]]]:
    """The name of each route, and the names of its points."""
    names: list[str] = []
    points: list[list[str]] = []
    path: list[str] = []

    def start(tag: str, _attributes: dict[str, str], _line: int) -> None:
        path.append(tag)
        if path[1:] == ["rte"]:
            names.append("")
            points.append([])
        elif path[1:] == ["rte", "rtept"]:
            points[-1].append("")

    def end(_tag: str, content: str) -> None:
        if path[1:] == ["rte", "name"]:
            names[-1] = content
        elif path[1:] == ["rte", "rtept", "name"]:
            points[-1][-1] = content
        path.pop()

    scan_xml(xml_body(text), text.name, start, end)
    return list(zip(names, points, strict=True))


def xml_body(text: Text) -> Iterator[Any]:
    """The text is decoded by now, whatever it declares, and may have blank lines at the top."""
    return pieces(re.sub(r"\A(\s*)<\?xml[^>]*>", r"\1", text.content, count=1))


def stops_sheet(
    place: Place, form: str, stops: list[Stop], axes: Sequence[str], doubts: list[str]
) -> Sheet:
    """A row for each stop: its properties, and then its coordinates under the names `axes`."""
    keys = list({key: None for _, _, properties in stops for key in properties})
    require_within(len(keys), MOST_COLUMNS, "columns", place.name)
    require_within(len(keys) * len(stops), MOST_CELLS, "cells in a list", place.name)
    keys = [key for key in keys if key not in axes]

    def rows() -> Iterator[tuple[int, Row]]:
        yield 0, [*map(str, keys), *axes]
        for number, position, properties in stops:
            # A stop with nothing at all must not pass for a blank row.
            spot = ("nothing" if is_blank(each) else each for each in map(_cell, position))
            yield number, [*map(_cell, map(properties.get, keys)), *spot]

    roles = {axis: [len(keys) + k] for k, axis in enumerate(axes)}
    return Sheet(place, form, lambda: in_blocks(rows()), roles=roles, doubts=doubts)


def _cell(value: Any) -> Any:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    return "" if value is None else value
