"""Tables as other programs save them, and readings that could be wrong without a sign."""

import json

import numpy as np
import pytest

import tourkit
from support import ONE_WAY, random_matrix
from support.tables import DEGREES, NAMES, read

STOPS = [(name, *spot) for name, spot in zip(NAMES, DEGREES, strict=True)]
HEADER = ["name", "lat", "lon"]
BY_COLUMN = {
    title: {str(row): stop[column] for row, stop in enumerate(STOPS)}
    for column, title in enumerate(HEADER)
}
EXPORTS = {
    "a data frame by column": BY_COLUMN,
    "a data frame under a key": {"saved": "today", "stops": BY_COLUMN},
    "a data frame in parts": {"columns": HEADER, "index": [0, 1, 2, 3], "data": STOPS},
    "ArcGIS": {
        "spatialReference": {"wkid": 4326},
        "features": [
            {"attributes": {"name": n}, "geometry": {"x": x, "y": y}} for n, y, x in STOPS
        ],
    },
}


def doubts(content, **options):
    return " ".join(read(content, **options).origin.doubts)


def lines(header, row, rows=STOPS):
    return "\n".join([header, *(row.format(*each) for each in rows)])


@pytest.mark.parametrize("program", EXPORTS)
def test_stops_in_a_programs_own_json(program):
    problem = read(json.dumps(EXPORTS[program]))
    assert (list(problem.ids), problem.costs.degrees.tolist()) == (NAMES, DEGREES)
    assert not problem.origin.doubts


def test_a_projected_system_of_arcgis_is_a_plane():
    mercator = {"spatialReference": {"wkid": 102100, "latestWkid": 3857}}
    assert read(json.dumps(EXPORTS["ArcGIS"] | mercator)).costs.degrees is None


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("name,coords", "{},{}, {}"),
        ("name,GPS,note", "{},{},{},ring"),
        ("location,name", "({1}, {2}),{0}"),
        ("name,geo.lat,geo.lng", "{},{},{}"),
    ],
)
def test_places_with_no_quotes_around_their_comma(header, row):
    problem = read(lines(header, row))
    assert (list(problem.ids), problem.costs.degrees.tolist()) == (NAMES, DEGREES)


@pytest.mark.parametrize("header", ["src,dst,w", "InputID,TargetID,Distance", "a,b,dist"])
def test_terse_titles_of_arcs(header):
    arcs = [("P", "Q", 1), ("Q", "R", 2), ("R", "P", 3)]
    matrix = read(lines(header, "{},{},{}", arcs)).costs.matrix()
    assert matrix[[0, 1, 2], [1, 2, 0]].tolist() == [1, 2, 3]


def test_x_and_y_are_doubted_only_if_they_look_like_a_maps_export():
    town = [(8.54171, 47.37692), (8.51234, 47.39011), (8.56002, 47.35107)]
    board = [(8.54171, 47.37692), (70.1234, 3.39011), (30.5602, 88.3517)]
    assert "--columns lat=2,lon=1" in doubts(lines("X,Y", "{},{}", town))
    assert not doubts(lines("X,Y", "{},{}", town), columns="x=1,y=2")
    assert not doubts(lines("X,Y", "{},{}", board))


def test_lists_by_name_that_could_be_rows_are_doubted_where_it_matters():
    matrix = np.arange(16).reshape(4, 4) * (1 - np.eye(4, dtype=int))
    problem = read(dict(zip("PQRS", matrix.tolist(), strict=True)))
    assert problem.costs.matrix().tolist() == matrix.T.tolist()
    assert "read as a column" in problem.origin.doubts[0]
    assert "read as a point" in doubts(dict(zip("PQR", matrix[:3, :3].tolist(), strict=True)))
    assert not doubts(dict(zip("PQRS", (matrix + matrix.T).tolist(), strict=True)))


def test_zeros_are_doubted_where_they_cannot_mean_the_same_place():
    ring = [[0, 4, 0, 0, 7], [4, 0, 5, 0, 0], [0, 5, 0, 6, 0], [0, 0, 6, 0, 8], [7, 0, 0, 8, 0]]
    twins = [[0, 0, 5, 5], [0, 0, 5, 5], [5, 5, 0, 0], [5, 5, 0, 0]]
    free_depot = [[0, 0, 0, 0], [0, 0, 5, 6], [0, 5, 0, 7], [0, 6, 7, 0]]
    assert "--missing 0" in doubts(ring)
    assert "--missing 0" in doubts(np.array(ring))
    assert read(ring, missing=0).costs.matrix()[0, 2] > 30  # More than the ring itself.
    assert not doubts(ring, missing=np.inf) + doubts(twins) + doubts(free_depot)


def test_minus_one_in_tsplib_is_doubted_off_the_diagonal():
    assert "write inf" in doubts(ONE_WAY.replace("2 0 20", "-1 0 20"))
    assert not doubts(ONE_WAY.replace("2 0 20", "2 -1 20"))


@pytest.mark.parametrize(
    ("title", "cells", "is_rule"),
    [
        ("type", "depot/Pickup/Drop-off", True),
        ("Action", "start/collect/deliver", True),
        ("Art", "/Abholung/Lieferung", True),
        ("include", "yes/no/yes", True),
        ("is_active", "1/0/1", True),
        ("must precede", "/R/", True),
        ("type", "depot/delivery/delivery", False),
        ("active", "yes/yes/yes", False),
        ("has parking", "yes/no/yes", False),
    ],
)
def test_cells_give_a_rule_away(title, cells, is_rule):
    rows = zip("PQR", (1, 4, 1), (1, 5, 5), cells.split("/"), strict=True)
    assert (title in doubts(lines(f"name,x,y,{title}", "{},{},{},{}", rows))) == is_rule


def test_a_list_in_a_solution_stands_for_a_tuple(saved):
    problem = read({(0, 0): [0, 0], (0, 1): [0, 4], (1, 1): [3, 4], (1, 0): [3, 0]})
    crossed = saved("[[0, 0], [1, 1], [0, 1], [1, 0]]", "tour.json")
    assert tourkit.solve(problem, "two_opt", initial=crossed).cost == 3 + 4 + 3 + 4


COSTS = [[0, 1, 2], [3, 0, 4], [5, 6, 0]]
CELLS = [[{"distance": cost, "time": 9} for cost in row] for row in COSTS]
NESTED = {
    "rows": CELLS,
    "rows beside names": {"names": ["P", "Q", "R"], "matrix": CELLS},
    "arcs": [{"from": i, "to": j, "cost": CELLS[i][j]} for i in range(3) for j in range(3)],
}


@pytest.mark.parametrize("form", NESTED)
def test_costs_that_are_records(form):
    problem = read(json.dumps(NESTED[form]), columns="cost=distance")
    assert problem.costs.matrix().tolist() == COSTS


def test_a_long_matrix_between_coordinates_and_a_late_remark():
    matrix, names = random_matrix(70), [f"stop {k}" for k in range(70)]
    rows = [
        (name, k, ",".join(map(str, matrix[k])), "zu" * (k == 69)) for k, name in enumerate(names)
    ]
    problem = read(lines(f"name,lat,lon,{','.join(names)},Bemerkung", "{},47.{},8.5,{},{}", rows))
    assert (list(problem.ids), problem.costs.matrix().tolist()) == (names, matrix.tolist())
