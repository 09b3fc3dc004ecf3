"""Workbooks, maps, arrays and Python's own objects."""

import datetime
import io
import json
from collections import namedtuple
from math import inf

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import tourkit
from support import python
from support.tables import DEGREES, NAMES, read, with_part, workbook

ROWS = [[name, *pair] for name, pair in zip(NAMES, DEGREES, strict=True)]
HEADER = ["name", "lat", "lon"]
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
FEATURES = [
    {
        "type": "Feature",
        "properties": {"name": name, "x": "far", "tags": ["a"]},
        "geometry": {"type": "Point", "coordinates": [lon, lat, 400]},
    }
    for name, lat, lon in ROWS
]


def geojson(*features, **more):
    return json.dumps({"type": "FeatureCollection", "features": features, **more})


def gpx(tag, around="{}", declared="UTF-8"):
    points = "".join(f'<{tag} lat="{a}" lon="{b}"><name>{n}</name></{tag}>\n' for n, a, b in ROWS)
    root = '<gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>mine</name></metadata>'
    return f'<?xml version="1.0" encoding="{declared}"?>\n{root}{around.format(points)}</gpx>'


def npy(array, **options):
    np.save(file := io.BytesIO(), array, **options)
    return file.getvalue()


BOOK = workbook(stops=[HEADER, *ROWS])
SOURCES = {
    "xlsx": BOOK,
    "xlsx with a title and a margin": workbook(
        notes=[["Read me"]], stops=[["Week 12"], [], *([None, *row] for row in [HEADER, *ROWS])]
    ),
    "xlsx with numbers as text": workbook(
        stops=[HEADER, *([name, str(lat).replace(".", ","), lon] for name, lat, lon in ROWS)]
    ),
    "xlsx that understates its size": with_part(
        BOOK, "sheet1", lambda xml: xml.replace(b"A1:C5", b"A1:A1")
    ),
    "geojson": geojson(*FEATURES),
    "geojson in utf-16": geojson(*FEATURES).encode("utf-16"),
    "geojson in memory": json.loads(geojson(*FEATURES)),
    "json records": json.dumps(RECORDS),
    "gpx waypoints": gpx("wpt"),
    "gpx route": gpx("rtept", "<rte><name>r</name>{}</rte>"),
    "gpx track": gpx("trkpt", "<trk><trkseg>{}</trkseg></trk>"),
    "gpx in its declared code page": gpx("wpt", declared="cp850").encode("cp850"),
    "rows": [HEADER, *ROWS],
    "records": RECORDS,
    "named tuples": [namedtuple("Stop", HEADER)(*row) for row in ROWS],
    "columns": {name: [record[name] for record in RECORDS] for name in HEADER},
    "records by name": {name: {"lat": lat, "lon": lon} for name, lat, lon in ROWS},
    "data frame": pd.DataFrame(RECORDS),
    "data frame with an index": pd.DataFrame(DEGREES, NAMES, ["Latitude", "Longitude"]),
}


@pytest.mark.parametrize("form", SOURCES)
def test_every_source_reads_alike(form):
    problem = read(SOURCES[form])
    assert (problem.ids, problem.costs.degrees.tolist()) == (NAMES, DEGREES)
    assert problem.origin.doubts == []


ONE_WAY = [[0, 1, inf], [inf, 0, 2], [3, 4, 0]]
MINUTES = [[datetime.time(0, cost) if cost < inf else None for cost in row] for row in ONE_WAY]
ARCS = [("a", "b", 1), ("b", "c", 2), ("c", "a", 3), ("c", "b", 4)]


@pytest.mark.parametrize(
    ("given", "ids"),
    [
        (npy(np.array(ONE_WAY)), [1, 2, 3]),
        (npy(np.asfortranarray(ONE_WAY, ">f4")), [1, 2, 3]),
        (workbook(times=MINUTES), [1, 2, 3]),
        (ONE_WAY, [0, 1, 2]),
        ([[0, 1, None], [None, 0, 2], [3, 4, 0]], [0, 1, 2]),
        (pd.DataFrame(ONE_WAY), [0, 1, 2]),
        (pd.DataFrame(ONE_WAY).replace(inf, np.nan), [0, 1, 2]),
        (pd.DataFrame(ONE_WAY, [7, 8, 9], [7, 8, 9]).replace(inf, np.nan), [7, 8, 9]),
        (pd.DataFrame(ARCS, columns=["source", "target", "weight"]), ["a", "b", "c"]),
        (ARCS, ["a", "b", "c"]),
        ({"a": {"b": 1}, "b": {"c": 2}, "c": {"a": 3, "b": 4}}, ["a", "b", "c"]),
        (nx.DiGraph([(a, b, {"weight": w, "length": 9}) for a, b, w in ARCS]), ["a", "b", "c"]),
    ],
    ids=lambda given: type(given).__name__,
)
def test_costs_come_from_any_source(given, ids):
    problem = read(given)
    assert (list(problem.ids), problem.costs.matrix().tolist()) == (ids, ONE_WAY)


def test_a_graph_keeps_its_lonely_nodes_and_its_edges_go_both_ways():
    graph = nx.path_graph(3)
    graph.add_node((5, 5))
    problem = read(graph)
    assert problem.ids == [0, 1, 2, (5, 5)]
    assert problem.costs.matrix()[1].tolist() == [1, 0, 1, inf]


def test_points_have_names_or_count_from_0():
    graph = nx.Graph()
    graph.add_nodes_from([("a", {"pos": (0, 0)}), ("b", {"pos": (3, 4)})])
    for given in (graph, {"a": (0, 0), "b": (3, 4)}, [("a", 0, 0), ("b", 3, 4)]):
        assert (read(given).ids, read(given).costs.between(0, 1)) == (["a", "b"], 5)
    frame = pd.DataFrame({"x": [0, 3], "y": [0, 4]})
    assert (list(read(frame).ids), read(frame).costs.between(0, 1)) == ([0, 1], 5)
    assert read(np.array(DEGREES), columns="lat=1,lon=2").costs.degrees.tolist() == DEGREES


def test_of_several_sheets_the_first_is_read_with_a_warning():
    book = workbook(north=[HEADER, *ROWS[:2]], south=[HEADER, *ROWS[2:]])
    assert "the sheet north is read, not the sheet south" in read(book).origin.doubts[0]
    assert read(book, sheet="South").ids == read(book, sheet=2).ids == NAMES[2:]


def test_what_a_map_leaves_out_is_a_warning():
    area = {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": []}}
    assert "left out: feature 5" in read(geojson(*FEATURES, area)).origin.doubts[0]
    track = '{}<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk>'
    assert "1 track points are left out" in read(gpx("wpt", track)).origin.doubts[0]


def test_projected_geojson_is_planar():
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2056"}}
    assert read(geojson(*FEATURES, crs=crs)).costs.metric == "euclidean"


REFUSALS = {
    "row 3: in the column lat, '#N/A'": workbook(s=[HEADER, ROWS[0], ["b", "#N/A", 1]]),
    "row 2: in the column x, '2024": workbook(s=[["x", "y"], [datetime.date(2024, 5, 1), 1]]),
    "row 2: in the column y, 'True'": workbook(s=[["x", "y"], [1, True]]),
    "the formula in B1 has no value": workbook(s=[[0, "=1+1", 1], [1, 0, 1], [1, 1, 0]]),
    "damaged or cut short": BOOK[:-200],
    "an old or a locked workbook": b"\xd0\xcf\x11\xe0" + bytes(100),
    "feature 2: in the column lat": geojson(FEATURES[0], {"type": "Feature", "geometry": None}),
    "no geometry 'Pointe'": geojson({"geometry": {"type": "Pointe", "coordinates": [1, 2]}}),
    "has no Point": geojson(),
    "line 1: not valid JSON": geojson(*FEATURES)[:-9],
    "line 2: in the column lat": gpx("wpt").replace('lat="47.375"', ""),
    "not valid XML": gpx("wpt")[:-3],
    "only gpx and kml are read": '<?xml version="1.0"?><osm/>',
    "must hold plain numbers": npy(np.array([{}, {}]), allow_pickle=True),
    "claims the shape": npy(np.eye(3)).replace(b"(3, 3), }     ", b"(99999, 99), }"),
    r"not the shape \(3,\)": npy(np.ones(3)),
    "item 1: the row is empty": pd.DataFrame({"x": [1, None, 3], "y": [1, None, 3]}),
    "has no weight": nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"colour": "red"})]),
}


@pytest.mark.parametrize("complaint", REFUSALS)
def test_a_bad_source_is_refused(complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        read(REFUSALS[complaint])


def test_pandas_and_networkx_are_never_imported():
    script = (
        "import sys, tourkit; tourkit.read([{'x': 1, 'y': 2}]); "
        "print({'pandas', 'networkx', 'openpyxl', 'numba'} & set(sys.modules))"
    )
    assert python("-c", script).out == "set()\n"
