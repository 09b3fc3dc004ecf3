"""The points of GeoJSON, as rows."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from tourkit.plugin import some
from tourkit_formats._columns import VISIT
from tourkit_formats.tables._cells import quoted
from tourkit_formats.tables._degrees import fit_degrees
from tourkit_formats.tables._maps import Stop, stops_sheet
from tourkit_formats.tables._records import is_listing
from tourkit_formats.tables._reference_systems import from_grads, kind_of, name_of
from tourkit_formats.tables._sheet import Sheet
from tourkit_formats.tables._table import Place

_SHAPE = re.compile("(multi)?(linestring|polygon)")
_DEGREES, _PLANE = ("lon", "lat"), ("x", "y")


def is_geojson(value: Any) -> bool:
    if not isinstance(value, Mapping):
        return False
    has_content = value.keys() & {"geometry", "geometries", "coordinates"}
    return "features" in value or (isinstance(value.get("type"), str) and bool(has_content))


def geojson_sheet(document: Mapping[str, Any], name: str) -> Sheet:
    """Each point is a stop. Lines and areas are left out, with a warning."""
    place = Place(name, "feature")
    features = document.get("features", document.get("geometries", [document]))
    if not is_listing(features):
        raise place.error("the features are not a list")
    stops: list[Stop] = []
    others = []
    for number, feature in enumerate(features, 1):
        if not isinstance(feature, Mapping):
            raise place.error(f"expected an object, found {quoted(feature)}", number)
        properties = feature.get("properties") or feature.get("attributes") or {}
        if not isinstance(properties, Mapping):
            raise place.error("the properties must be an object", number)
        properties = {"id": feature["id"], **properties} if "id" in feature else properties
        parts = list(_parts(feature.get("geometry", feature) or {"type": "Point"}, number, place))
        stops += [(number, part, properties) for part in parts if not isinstance(part, str)]
        shapes = [part for part in parts if isinstance(part, str)] if parts else ["empty"]
        if shapes and VISIT not in properties:
            others.append(f"{number} ({' and '.join(dict.fromkeys(shapes))})")
    if not stops:
        raise place.error("the GeoJSON has no Point or MultiPoint, and only those are stops")
    crs = document.get("crs") or features[0].get("crs") or _arcgis_system(document)
    stops, axes, doubts = _referred(stops, crs)
    left_out = f"only points are stops, so lines and areas are left out: feature {some(others)}"
    return stops_sheet(place, "GeoJSON", stops, axes, doubts + [left_out] * bool(others))


def _parts(geometry: Any, number: int, place: Place) -> Iterator[Sequence[Any]]:
    """The two coordinates of each point, and the type of each other shape."""
    if not isinstance(geometry, Mapping):
        raise place.error("a geometry must be an object", number)
    kind, coordinates = str(geometry.get("type")).strip().lower(), geometry.get("coordinates")
    if kind == "geometrycollection":
        members = geometry.get("geometries") or []
        for member in members if is_listing(members) else [members]:
            yield from _parts(member, number, place)
    elif kind in ("point", "multipoint"):
        many = kind == "multipoint" and is_listing(coordinates)
        for position in coordinates if many else [coordinates or ("", "")]:  # type: ignore[union-attr]
            if not is_listing(position) or len(position) < 2:
                raise place.error(f"expected two coordinates, found {quoted(position)}", number)
            yield position[:2]
    elif "type" not in geometry and geometry.keys() >= {"x", "y"}:  # ArcGIS's own JSON.
        yield geometry["x"], geometry["y"]
    elif _SHAPE.fullmatch(kind):
        yield geometry["type"]
    else:
        raise place.error(f"GeoJSON has no geometry {quoted(geometry.get('type'))}", number)


def _arcgis_system(document: Mapping[str, Any]) -> str | None:
    if not isinstance(system := document.get("spatialReference"), Mapping):
        return None
    return f"EPSG:{system.get('latestWkid') or system.get('wkid')}"


def _referred(stops: list[Stop], crs: object) -> tuple[list[Stop], Sequence[str], list[str]]:
    """The stops in degrees or on a plane, the names of those axes, and any doubt about it."""
    if not crs or (kind := kind_of(system := name_of(crs))) == "degrees":
        return stops, _DEGREES, []
    fit = False
    with suppress(TypeError, ValueError, OverflowError):  # Such a cell is refused when it is read.
        points = np.array([position for _, position, _ in stops], np.float64)
        if kind == "grads":
            return [(k, from_grads(*map(float, at)), more) for k, at, more in stops], _DEGREES, []
        fit = fit_degrees(points[:, 1], points[:, 0])
    said = f"the coordinate system {quoted(system[-40:])} is {kind}"
    if kind == "unknown" and fit:
        doubt = f"{said}, and is read as degrees; for a plane, say --columns x=lon,y=lat"
        return stops, _DEGREES, [doubt]
    doubt = f"{said}, and is read as a plane" + "; for degrees, say --columns lon=x,lat=y" * fit
    return stops, _PLANE, [doubt] * (kind == "unknown" or fit)
