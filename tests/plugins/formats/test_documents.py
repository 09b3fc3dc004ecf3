"""JSON of any shape, KML, and the finer points of GeoJSON."""

import io
import json
import zipfile
from math import inf

import pytest

import tourkit
from support.tables import DEGREES, NAMES, read

ROWS = [(name, *pair) for name, pair in zip(NAMES, DEGREES, strict=True)]
RECORDS = [{"name": name, "lat": lat, "lon": lon} for name, lat, lon in ROWS]
POINTS = [{"type": "Point", "coordinates": [lon, lat]} for lat, lon in DEGREES]
FEATURES = [
    {"type": "Feature", "properties": {"name": name}, "geometry": point}
    for name, point in zip(NAMES, POINTS, strict=True)
]
COLLECTION = {"type": "FeatureCollection", "features": FEATURES}
LINE = {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}


def kml(more=""):
    marks = "".join(
        f"<Placemark><name>{name}</name><MultiGeometry><Point><coordinates>\n {lon},{lat},0\n"
        "</coordinates></Point></MultiGeometry></Placemark>"
        for name, lat, lon in ROWS
    )
    folder = f"<Folder><name>mine</name>{marks}{more}</Folder>"
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folder}</Document></kml>'


def kmz(text):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("files/other.kml", "<kml/>")
        archive.writestr("doc.kml", text)
    return file.getvalue()


def lines(values, before=""):
    return "".join(f"{before}{json.dumps(value)}\n" for value in values)


DOCUMENTS = {
    "wrapped": json.dumps({"stops": RECORDS}),
    "wrapped in memory": {"type": "round", "count": 4, "stops": RECORDS, "skipped": []},
    "wrapped deep": json.dumps({"meta": {"page": 1}, "data": {"days": [{"visits": RECORDS}]}}),
    "wrapped by name": json.dumps({"stops": {n: {"lat": a, "lon": b} for n, a, b in ROWS}}),
    "wrapped columns": json.dumps({"data": {k: [r[k] for r in RECORDS] for k in RECORDS[0]}}),
    "wrapped geojson": json.dumps({"ok": True, "result": COLLECTION}),
    "nested fields": json.dumps([{"name": n, "at": {"lat": a, "lng": b}} for n, a, b in ROWS]),
    "one a line": lines(RECORDS),
    "a feature a line": lines(FEATURES),
    "a sequence of features": lines(FEATURES, before="\x1e"),
    "kml": kml(),
    "kml with a declaration": f'<?xml version="1.0"?>\n<!-- <gpx> -->\n{kml()}',
    "kmz": kmz(kml()),
}


@pytest.mark.parametrize("form", DOCUMENTS)
def test_every_document_reads_alike(form):
    problem = read(DOCUMENTS[form])
    assert (problem.ids, problem.costs.degrees.tolist()) == (NAMES, DEGREES)
    assert problem.origin.doubts == []


def test_what_stands_beside_the_stops_is_named():
    document = {"depot": RECORDS[0], "done": RECORDS[:2], "stops": RECORDS[1:], "capacity": 9}
    beside, other = read(document).origin.doubts
    assert ("depot" in beside, "capacity" in beside, "--sheet" in other) == (True, True, True)
    assert (read(document).ids, read(document, sheet="done").ids) == (NAMES[1:], NAMES[:2])


def test_costs_may_be_nested_or_wrapped():
    truth = [[0, 1, inf], [inf, 0, 2], [3, 4, 0]]
    costs = {"a": {"b": 1}, "b": {"c": 2}, "c": {"a": 3, "b": 4}}
    nested = {
        tail: {head: {"distance": {"value": cost}, "duration": 9} for head, cost in row.items()}
        for tail, row in costs.items()
    }
    rows = [[0, 1, None], [None, 0, 2], [3, 4, 0]]
    for problem in (
        read(json.dumps(nested), columns="cost=distance"),
        read(json.dumps({"unit": "km", "costs": nested}), columns="cost=distance"),
        read(json.dumps({"names": [*"abc"], "matrix": rows})),
        read({(tail, head): cost for tail in costs for head, cost in costs[tail].items()}),
    ):
        assert (problem.ids, problem.costs.matrix().tolist()) == ([*"abc"], truth)


def referred(name, features=FEATURES):
    crs = {"type": "name", "properties": {"name": name}} if isinstance(name, str) else name
    return read({"type": "FeatureCollection", "crs": crs, "features": features})


@pytest.mark.parametrize(
    "system",
    [
        *(f"urn:ogc:def:crs:EPSG::{code}" for code in (4674, 4283, 4979, 4258, 4269, 7844, 6668)),
        "urn:ogc:def:crs:EPSG:6.18:4490",
        "EPSG:4326+5773",
        "http://www.opengis.net/def/crs/EPSG/0/6318",
        "http://www.opengis.net/def/crs/OGC/0/CRS84h",
        {"type": "EPSG", "properties": {"code": 4612}},
    ],
    ids=str,
)
def test_any_geographic_system_is_geographic(system):
    problem = referred(system)
    assert (problem.costs.degrees.tolist(), problem.origin.doubts) == (DEGREES, [])


def test_grads_from_paris_become_degrees_from_greenwich():
    paris = {"type": "Point", "coordinates": [0, 54]}
    assert referred("EPSG:4807", [paris]).costs.degrees[0] == pytest.approx([48.6, 2.337], abs=1e-3)


def test_an_unknown_system_is_guessed_aloud():
    far = [{"type": "Point", "coordinates": [500_000, k]} for k in range(3)]
    for features, metric in ((FEATURES, "great_circle"), (far, "euclidean")):
        problem = referred("LOCAL:7", features)
        assert (problem.costs.metric, "unknown" in problem.origin.doubts[0]) == (metric, True)
    assert referred("EPSG:4647", far).origin.doubts == []  # Projected, among geographic codes.


def test_points_in_collections_are_kept_and_the_rest_is_named():
    inner = {"type": "GeometryCollection", "geometries": [POINTS[3], LINE]}
    outer = {"type": "GeometryCollection", "geometries": [POINTS[2], inner]}
    problem = read(COLLECTION | {"features": [*POINTS[:2], {"geometry": outer}]})
    assert problem.costs.degrees.tolist() == DEGREES
    assert "feature 3 (LineString)" in problem.origin.doubts[0]
    road = "<Placemark><name>road</name><LineString><coordinates>1,2 3,4</coordinates></LineString>"
    assert "road (LineString)" in read(kml(road + "</Placemark>")).origin.doubts[0]


ENTITY = '<!DOCTYPE kml [<!ENTITY a "1">]>' + kml()
REFUSALS = {
    "entities are never": ENTITY,
    "has a DOCTYPE": kmz(ENTITY),
    "NetworkLink is not followed": "<kml><NetworkLink/></kml>",
    "needs its coordinates": kml().replace("8.5,47.375,0", "8.5"),
    "line 3: not valid JSON": lines(RECORDS).replace('"London"', "London"),
    "key stops, item 2: in the column lat": json.dumps({"stops": [RECORDS[0], {"lon": 1}]}),
}


@pytest.mark.parametrize("complaint", REFUSALS)
def test_a_bad_document_is_refused(complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        read(REFUSALS[complaint])
