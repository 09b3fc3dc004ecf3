"""Replies of routing services."""

import csv
import json
from math import inf

import pytest

import tourkit
from support.tables import read

SECONDS = [[0, 10, None], [20, 0, 30], [40, 50, 0]]
METRES = [[0, 1100, None], [2100, 0, 3100], [4100, 5100, 0]]
KM = [[each and each / 1000 for each in row] for row in METRES]
NAMES = ["Quay", "Mill Lane", "High Street"]
WAYPOINTS = [{"name": name, "location": [7 + k, 43.5]} for k, name in enumerate(NAMES)]
PAIRS = [(i, j) for i in range(3) for j in range(3)]


def grid(cell):
    return [[cell(i, j) for j in range(3)] for i in range(3)]


def element(i, j):
    if SECONDS[i][j] is None:
        return {"status": "ZERO_RESULTS"}
    costs = {"duration": {"value": SECONDS[i][j]}, "distance": {"value": METRES[i][j]}}
    return {"status": "OK", **costs}


def route(i, j):
    fields = {"originIndex": i, "destinationIndex": j, "condition": "ROUTE_NOT_FOUND"}
    if SECONDS[i][j] is not None:
        costs = {"duration": f"{SECONDS[i][j]}s", "distanceMeters": METRES[i][j]}
        fields |= {"condition": "ROUTE_EXISTS", **costs}
    return {"status": {}} | {key: value for key, value in fields.items() if value != 0}


PLACES = {"sources": WAYPOINTS, "destinations": WAYPOINTS}
OSRM = {"code": "Ok", "durations": SECONDS, "distances": METRES, **PLACES}
GOOGLE = {
    "origin_addresses": NAMES,
    "destination_addresses": NAMES,
    "rows": [{"elements": row} for row in grid(element)],
    "status": "OK",
}
ROUTES = [route(*pair) for pair in reversed(PAIRS)]
REPLIES = {
    "osrm": OSRM,
    "osrm under a key": {"asked": "today", "reply": OSRM},
    "osrm with its destinations in another order": OSRM
    | {"destinations": WAYPOINTS[1:] + WAYPOINTS[:1]}
    | {key: [row[1:] + row[:1] for row in OSRM[key]] for key in ("durations", "distances")},
    "openrouteservice": {"durations": SECONDS, "distances": KM, **PLACES}
    | {"metadata": {"query": {"units": "km"}}},
    "google": GOOGLE,
    "google routes": ROUTES,
    "valhalla": {
        "sources_to_targets": grid(lambda i, j: {"time": SECONDS[i][j], "distance": KM[i][j]}),
        "units": "kilometers",
    },
    "valhalla, concise": {"sources_to_targets": {"durations": SECONDS, "distances": KM}},
}


@pytest.mark.parametrize("saved_as", [json.dumps, lambda reply: reply], ids=["file", "object"])
@pytest.mark.parametrize("service", REPLIES)
def test_a_reply_gives_seconds_or_on_request_metres(service, saved_as):
    for columns, truth in ((None, SECONDS), ("cost=distance", METRES)):
        problem = read(saved_as(REPLIES[service]), columns=columns)
        expected = [[inf if cost is None else cost for cost in row] for row in truth]
        assert (problem.costs.matrix().tolist(), problem.origin.doubts) == (expected, [])


def test_names_and_coordinates_reach_the_written_route(tmp_path):
    assert read(GOOGLE).ids == NAMES
    result = tourkit.solve(read(OSRM, start="mill lane"), "greedy | or_opt")
    assert (result.tour, result.cost) == (["Mill Lane", "High Street", "Quay"], 80)
    result.write(tmp_path / "route.csv")
    first = next(csv.DictReader((tmp_path / "route.csv").read_text("utf-8-sig").splitlines()))
    assert (first["name"], float(first["lat"]), float(first["lon"])) == ("Mill Lane", 43.5, 8)


def test_stops_in_one_street_go_by_their_numbers():
    alike = [waypoint | {"name": "Quay"} for waypoint in WAYPOINTS]
    assert read(json.dumps(OSRM | {"sources": alike, "destinations": alike})).ids == [1, 2, 3]


@pytest.mark.parametrize(
    ("reply", "warning"),
    [
        (OSRM | {"fallback_speed_cells": [[0, 1]]}, "estimated"),
        ([ROUTES[1] | {"status": {"code": 4, "message": "Too slow"}}, *ROUTES[2:]], "Too slow"),
        (ROUTES[2:], "not in the reply"),
    ],
)
def test_what_a_service_did_not_measure_is_a_warning(reply, warning):
    assert warning in read(reply).origin.doubts[0]


REFUSALS = {
    "Too many .* .TooBig": {"code": "TooBig", "message": "Too many table coordinates"},
    "out of range .6010": {"error": {"code": 6010, "message": "out of range"}, "info": {}},
    "No suitable edges .171": {"error_code": 171, "error": "No suitable edges", "status_code": 400},
    "Bad key .REQUEST_DENIED": GOOGLE | {"status": "REQUEST_DENIED", "error_message": "Bad key"},
    "No mask .INVALID_ARGUMENT": [{"error": {"message": "No mask", "status": "INVALID_ARGUMENT"}}],
    "2 origins and 3 destinations": {"code": "Ok", "durations": SECONDS[:2]},
    "the same places": GOOGLE | {"destination_addresses": ["a", "b", "c"]},
    "is a route": {"code": "Ok", "trips": [], "waypoints": WAYPOINTS},
    "damaged: its rows": {"code": "Ok", "durations": [[0, 1], [2]]},
    "damaged: it lacks 'elements'": GOOGLE | {"rows": [*GOOGLE["rows"][:2], {}]},
}


@pytest.mark.parametrize("complaint", REFUSALS)
def test_a_bad_reply_gives_its_cause(complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        read(json.dumps(REFUSALS[complaint]))


def test_a_measure_that_was_not_asked_of_the_service_is_refused():
    with pytest.raises(tourkit.InputError, match=r"no 'distance'.* cost=duration"):
        read({"code": "Ok", "durations": SECONDS}, columns="cost=distance")


def test_the_places_of_a_reply_reach_maps_and_the_page(cli, saved, tmp_path):
    given = saved(json.dumps(OSRM), "reply.json")
    for suffix in ("geojson", "gpx", "html"):
        assert cli("solve", given, "--start", "Quay", "-o", tmp_path / f"route.{suffix}").code == 0
    line = json.loads((tmp_path / "route.geojson").read_text())["features"][0]
    assert line["geometry"]["coordinates"] == [[7, 43.5], [8, 43.5], [9, 43.5], [7, 43.5]]
    assert cli("check", given, tmp_path / "route.gpx", "--json").json["cost"] == 10 + 30 + 40
    assert "Not a map" not in (tmp_path / "route.html").read_text(encoding="utf-8")
    assert cli("solve", saved(json.dumps(GOOGLE)), "-o", tmp_path / "route.gpx").code == 2
