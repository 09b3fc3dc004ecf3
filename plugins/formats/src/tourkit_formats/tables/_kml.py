"""The placemarks of a KML file, or of a KMZ archive, as rows."""

from __future__ import annotations

import re

from tourkit import InputError
from tourkit.plugin import some
from tourkit_formats._limits import MOST_NODES, require_within
from tourkit_formats._nested import scan_xml
from tourkit_formats._text import Text
from tourkit_formats.tables._maps import Stop, stops_sheet, xml_body
from tourkit_formats.tables._sheet import Sheet
from tourkit_formats.tables._table import Place

_ROOT = re.compile(r"<(?![?!])(?:\w+:)?(\w+)")
_FIELDS = ("name", "description", "address", "phoneNumber")
_SHAPES = ("LineString", "LinearRing", "Polygon", "Track", "Model")


def is_kml(text: Text) -> bool:
    root = _ROOT.search(re.sub(r"<!--.*?(-->|\Z)", "", text.head, flags=re.DOTALL))
    return root is not None and root[1] in ("kml", "Document", "Folder")


def kml_sheet(text: Text) -> Sheet:
    """Each point is a stop. What else there is is left out, with a warning."""
    require_within(text.content.count("Point>") // 2, MOST_NODES, "nodes", text.name)
    marks = _Placemarks(text.name)
    scan_xml(xml_body(text), text.name, marks.start, marks.end)
    links = ["a NetworkLink is not followed; export the places themselves"] * marks.has_links
    if not marks.stops:
        cause = "the KML has no Placemark with a Point, and only those are stops"
        raise InputError("; ".join([cause, *links]), text.name)
    doubts = [f"only points are stops, so these are left out: {some(marks.others)}"]
    doubts = doubts * bool(marks.others) + links
    return stops_sheet(Place(text.name), "KML", marks.stops, ("lon", "lat"), doubts)


class _Placemarks:
    def __init__(self, name: str) -> None:
        self.stops: list[Stop] = []
        self.others: list[str] = []
        self.has_links = False
        self._name, self._line, self._key = name, 0, ""
        self._path: list[str] = []
        self._fields: dict[str, str] = {}
        self._shapes: list[str] = []
        self._before = 0

    def start(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self._path.append(tag)
        if tag == "Placemark":
            self._line, self._fields, self._shapes, self._before = line, {}, [], len(self.stops)
        elif tag in ("Data", "SimpleData"):
            self._key = attributes.get("name", "data")
        elif tag in _SHAPES:
            self._shapes.append(tag)
        self.has_links |= tag == "NetworkLink"

    def end(self, tag: str, text: str) -> None:
        self._path.pop()
        parent = self._path[-1] if self._path else ""
        if tag == "Placemark" and (self._shapes or len(self.stops) == self._before):
            called = self._fields.get("name") or f"line {self._line}"
            self.others.append(f"{called} ({self._shapes[0] if self._shapes else 'no point'})")
        elif "Placemark" not in self._path:
            return
        elif tag in _FIELDS and parent == "Placemark":
            self._fields[tag] = text.strip()
        elif tag == "SimpleData" or (tag, parent) == ("value", "Data"):
            self._fields.setdefault(self._key, text.strip())
        elif (tag, parent) == ("coordinates", "Point"):
            if len(position := text.split(",")) not in (2, 3):
                cause = "a Point needs its coordinates as longitude,latitude"
                raise InputError(cause, self._name, self._line)
            self.stops.append((self._line, [each.strip() for each in position[:2]], self._fields))
