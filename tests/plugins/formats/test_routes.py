"""What `-o` writes, opened by other people's libraries."""

import csv
import json
from itertools import accumulate, pairwise

import gpxpy
import openpyxl
import pytest

from support.tables import AWKWARD, AWKWARD_NAMES, DEGREES, NAMES, PLACES, great_circle


@pytest.fixture
def written(cli, saved, tmp_path):
    """Solves a table, and gives the file that was written and the result."""

    def write(text, suffix, *options):
        file = tmp_path / f"route{suffix}"
        outcome = cli("solve", saved(text, "stops.csv"), "-o", file, "--json", *options)
        assert outcome.code == 0, outcome.err
        return file, outcome.json

    return write


def rows_of(file):
    if file.suffix == ".xlsx":
        header, *rows = openpyxl.load_workbook(file).active.values
        return [dict(zip(header, row, strict=True)) for row in rows]
    lines = file.read_text("utf-8-sig").splitlines()
    return list(csv.DictReader(lines, delimiter="\t" if file.suffix == ".tsv" else ","))


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
def test_a_sheet_has_the_users_rows_in_order_with_their_legs(suffix, written):
    file, result = written(PLACES, suffix, "--start", "London")
    rows, points = rows_of(file), [DEGREES[NAMES.index(name)] for name in result["tour"]]
    legs = list(map(great_circle, points, [*points[1:], points[0]]))
    assert [row["name"] for row in rows] == result["tour"]
    assert (rows[0]["name"], rows[0]["note"]) == ("London", "ring, then wait")
    assert [[float(row["lat"]), float(row["lon"])] for row in rows] == points
    assert [float(row["leg_cost"]) for row in rows] == pytest.approx(legs)
    assert [float(row["running_cost"]) for row in rows] == pytest.approx(list(accumulate(legs)))


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx", ".geojson", ".gpx"])
@pytest.mark.parametrize("text", [PLACES, AWKWARD], ids=["plain", "awkward"])
def test_a_written_route_is_an_instance_again(text, suffix, written, cli):
    file, result = written(text, suffix)
    again = cli("solve", file, "--json").json
    assert (again["cost"], set(again["tour"])) == (pytest.approx(result["cost"]), {*result["tour"]})


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_written_sheet_is_a_solution_too(suffix, written, cli, tmp_path):
    file, result = written(AWKWARD, suffix)
    verdict = cli("check", tmp_path / "stops.csv", file, "--json").json
    assert verdict["cost"] == pytest.approx(result["cost"])


TOWNS = {"a": (0, 0), "b": (1, 9), "c": (5, 1), "d": (6, 8), "e": (3, 20)}
ROLES = {
    "tsp": ["note", *"vwxyz"],
    "clusters": ["cluster", *"ppqqr"],
    "sets": ["set", *"pqqrs"],
    "clusters and sets": ["cluster,set", "p,1", "p,2", "q,2", "q,3", "r,4"],
    "requests": ["request,kind", ",", "1,pickup", "1,delivery", "2,pickup", "2,delivery"],
}


@pytest.mark.parametrize("ends", ["", "--start a", "--open", "--start a --end e"])
@pytest.mark.parametrize("roles", ROLES)
def test_every_problem_writes_its_own_route_whatever_its_ends(roles, ends, written, cli, tmp_path):
    lines = ["name,lat,lon", *(f"{name},{lat},{lon}" for name, (lat, lon) in TOWNS.items())]
    text = "\n".join(map(",".join, zip(lines, ROLES[roles], strict=True)))
    others = [f"--output={tmp_path}/route.{suffix}" for suffix in ("gpx", "geojson", "html")]
    file, result = written(text, ".csv", *others, *ends.split())
    tour, rows = result["tour"], rows_of(file)
    route = tour + tour[:1] * (ends in ("", "--start a"))
    legs = [great_circle(TOWNS[here], TOWNS[there]) for here, there in pairwise(route)]
    assert [row["name"] for row in rows] == tour + sorted(TOWNS.keys() - tour)
    assert [float(row["leg_cost"]) for row in rows[: len(legs)]] == pytest.approx(legs)
    assert sum(legs) == pytest.approx(result["cost"])
    (track,) = gpxpy.parse((tmp_path / "route.gpx").read_text()).routes
    assert [(each.latitude, each.longitude) for each in track.points] == [*map(TOWNS.get, route)]
    for each in file, file.with_suffix(".gpx"), file.with_suffix(".geojson"):
        verdict = cli("check", tmp_path / "stops.csv", each, "--json", *ends.split()).json
        assert (verdict["status"], verdict["cost"]) == ("feasible", pytest.approx(sum(legs)))


@pytest.mark.parametrize("suffix", [".csv", ".gpx", ".geojson"])
def test_flights_come_back_as_flights(suffix, written, cli, tmp_path):
    options = [
        "--problem",
        "drone",
        "--drone-factor",
        "0.1",
        "--start",
        "London",
        "--end",
        "Zürich",
    ]
    file, result = written(PLACES, suffix, *options)
    verdict = cli("check", tmp_path / "stops.csv", file, "--json", *options).json
    assert (len(result["flights"]), verdict["cost"]) == (2, pytest.approx(result["cost"]))


def test_csv_keeps_the_notation_of_the_input(written):
    file, _ = written("name;x;y\na;0;0\nb;1,5;0\n", ".csv")
    assert file.read_text().splitlines()[1:] == ["a;0;0;1;1,5;1,5", "b;1,5;0;2;1,5;3"]


def test_a_drones_customer_follows_its_launch(written):
    options = ["--problem", "drone", "--drone-factor", "0.5", "--drone-range", "3", "--end", "b"]
    rows = rows_of(written("name,x,y\na,0,0\nb,10,0\nc,0,1", ".csv", *options)[0])
    assert [(row["name"], row["route_from"]) for row in rows] == [("a", ""), ("c", "a"), ("b", "")]
    assert float(rows[-1]["running_cost"]) == 11


def test_geojson_has_the_line_and_the_stops(written):
    file, result = written(PLACES, ".geojson", "--open", "--skip", "5")
    features = json.loads(file.read_text())["features"]
    stops = [each for each in features if each["geometry"]["type"] == "Point"]
    (line,) = (each["geometry"] for each in features if each not in stops)
    points = [DEGREES[NAMES.index(name)][::-1] for name in result["tour"]]
    assert [stop["properties"]["name"] for stop in stops] == result["tour"]
    assert [stop["geometry"]["coordinates"] for stop in stops] == line["coordinates"] == points


def test_a_geojson_line_is_cut_at_the_date_line(written):
    file, _ = written("lat,lon\n0,179\n0,-179", ".geojson", "--end", "2")
    lines = [each["geometry"]["coordinates"] for each in json.loads(file.read_text())["features"]]
    assert [[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]] in lines


def test_gpx_has_the_route_with_its_return(written):
    file, result = written(AWKWARD, ".gpx")
    (route,) = gpxpy.parse(file.read_text()).routes
    assert [point.name for point in route.points] == [*result["tour"], result["tour"][0]]
    assert set(result["tour"]) == set(AWKWARD_NAMES)


def test_no_name_becomes_a_formula(written):
    cells = [row[0] for row in openpyxl.load_workbook(written(AWKWARD, ".xlsx")[0]).active][1:]
    assert {(cell.value, cell.data_type) for cell in cells} == {(n, "s") for n in AWKWARD_NAMES}
    assert "'=1+1" in {row["name"] for row in rows_of(written(AWKWARD, ".csv")[0])}


def test_no_name_becomes_markup_on_the_terminal(cli, saved, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    shown = cli("solve", saved(AWKWARD)).out
    assert [name for name in AWKWARD_NAMES if name not in shown] == []


def test_a_map_of_a_plane_is_refused_before_the_search(cli, saved, tmp_path):
    outcome = cli("solve", saved("x,y\n0,0\n1,1"), "-o", tmp_path / "route.gpx")
    assert (outcome.code, outcome.out) == (2, "")
    assert "latitudes and longitudes" in outcome.err
