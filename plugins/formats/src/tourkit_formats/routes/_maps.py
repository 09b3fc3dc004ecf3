"""An itinerary as GeoJSON (RFC 7946) or GPX 1.1."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from tourkit_formats import _columns
from tourkit_formats.routes._itinerary import Itinerary, degrees_of
from tourkit_formats.routes._values import typed_columns, xml_safe

_NAMESPACE = "urn:tourkit:gpx:1"
_Position = tuple[float, float]
"""Longitude and latitude."""


def write_geojson(itinerary: Itinerary, path: Path) -> None:
    features = (json.dumps(each, ensure_ascii=False, default=str) for each in _features(itinerary))
    text = '{"type": "FeatureCollection", "features": [\n' + ",\n".join(features) + "\n]}\n"
    for line_end in "\x85\u2028":  # JSON may hold them as they are, but readers break lines there.
        text = text.replace(line_end, json.dumps(line_end).strip('"'))
    path.write_text(text, encoding="utf-8", errors="replace")


def _features(itinerary: Itinerary) -> Iterator[dict[str, Any]]:
    def feature(geometry: dict[str, Any], properties: dict[str, Any]) -> dict[str, Any]:
        return {"type": "Feature", "geometry": geometry, "properties": properties}

    positions, result = _positions(itinerary), itinerary.result
    about = {"name": result.problem.name, "cost": result.cost, "status": result.status}
    route = [positions[node] for node in itinerary.route]
    yield feature(
        _line(route * (1 + (len(route) < 2))), about | {_columns.VISIT: _columns.ON_ROUTE}
    )
    for node, kind, cost, base in itinerary.visits:
        if base is not None:
            line = _line([positions[base], positions[node]])
            yield feature(line, {"cost": cost, _columns.VISIT: kind})
    keys = _distinct(itinerary.header)
    rows = zip(*typed_columns(itinerary), strict=True)
    for visit, row in zip(itinerary.visits, rows, strict=True):
        point = {"type": "Point", "coordinates": positions[visit.node]}
        yield feature(point, dict(zip(keys, map(_json_value, row), strict=True)))


def _positions(itinerary: Itinerary) -> list[_Position]:
    degrees = degrees_of(itinerary.problem)
    assert degrees is not None
    return [(math.remainder(lon, 360), lat) for lat, lon in degrees.tolist()]


def _line(positions: Sequence[_Position]) -> dict[str, Any]:
    """Cut where it crosses the date line, or a map would draw it the long way round."""
    parts = [[positions[0]]]
    for (lon, lat), there in pairwise(positions):
        if abs(there[0] - lon) > 180:
            edge, span = math.copysign(180, lon), 360 - abs(there[0] - lon)
            crossing = lat + (there[1] - lat) * abs(edge - lon) / (span or 1)
            parts[-1].append((edge, crossing))
            parts.append([(-edge, crossing)])
        parts[-1].append(there)
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}


def _distinct(header: Sequence[str]) -> list[str]:
    return [f"{name} ({k + 1})" if name in header[:k] else name for k, name in enumerate(header)]


def _json_value(cell: Any) -> Any:
    if isinstance(cell, float) and not math.isfinite(cell):
        return str(cell)
    return None if cell == "" else cell


def write_gpx(itinerary: Itinerary, path: Path) -> None:
    positions, names = _positions(itinerary), itinerary.names

    def named(text: str) -> str:
        return f"<name>{escape(xml_safe(text))}</name>"

    def point(tag: str, node: int, more: str = "") -> str:
        lon, lat = positions[node]
        place = f'lat="{_decimal(lat)}" lon="{_decimal(-180 if lon == 180 else lon)}"'
        return f"<{tag} {place}>{named(names[node])}{more}</{tag}>"

    def identity(node: int) -> str:
        """Nothing, if the name is the id."""
        if (label := str(itinerary.labels[node])) == names[node]:
            return ""
        tag = _columns.NODE
        return f'<extensions><{tag} xmlns="{_NAMESPACE}">{escape(label)}</{tag}></extensions>'

    def route(name: str, nodes: Sequence[int]) -> list[str]:
        points = (point("rtept", node, identity(node)) for node in nodes)
        return [f"<rte>{named(name)}", *points, "</rte>"]

    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<gpx version="1.1" creator="tourkit" xmlns="http://www.topografix.com/GPX/1/1">',
        *(
            point("wpt", node, f"<type>{escape(kind)}</type>")
            for node, kind, *_ in itinerary.visits
        ),
        *route(itinerary.problem.name, itinerary.route),
    ]
    for node, kind, _, base in itinerary.visits:
        lines += [] if base is None else route(f"{kind} to {names[node]}", [base, node])
    path.write_text("\n".join([*lines, "</gpx>", ""]), encoding="utf-8")


def _decimal(degrees: float) -> str:
    """GPX has no exponents."""
    return f"{degrees:.10f}".rstrip("0").rstrip(".")
