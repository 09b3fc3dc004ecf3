"""What tourkit writes, it reads back as the same solution."""

import csv
import warnings

import pytest
from attrs import evolve
from hypothesis import example, given
from hypothesis import strategies as st

import tourkit
from support import RECTANGLE, random_points
from tourkit_clustered import Clustered
from tourkit_drone import Drone
from tourkit_pickup_delivery import PickupDelivery
from tourkit_tsp import Tsp

SUFFIXES = "tour", "csv", "tsv", "xlsx", "gpx", "geojson"
PLACES = [[50, 8], [51, 9], [50, 9], [51, 8]]
AWKWARD = [*"a1 \t\n\r\0\x01\x1a\x85\xa0\u200b\u2028\u2212\ufeff\u0301\"'#=,;.-<&", "_x000A_", "0"]
names = st.lists(st.sampled_from(AWKWARD), max_size=4).map("".join) | st.text(max_size=3)


def result_of(problem, tour):
    return tourkit.solve(problem, initial=problem.solution(tour), time_limit=0)


def read_back(problem, file):
    with warnings.catch_warnings(action="ignore"):
        return tourkit.solve(problem, initial=file, time_limit=0)


def assert_round_trips(problem, folder, suffixes):
    result = result_of(problem, [0, 2, 1, 3])
    for suffix in suffixes:
        result.write(file := folder / f"route.{suffix}")
        assert read_back(problem, file).tour == result.tour, suffix


@given(st.lists(names | st.integers(), min_size=4, max_size=4, unique_by=str), names)
@example(["a\nb", "a b", " a", "a"], "three\nshort\u2028lines")
@example(["7.0", "7", "-1", "8"], "\0")
@example(["EOF", "-1", "Dimension 3", "\ud800"], "")
@example([(0, 0), (0, 1), ("a\n", 1), frozenset()], "grid")
def test_any_ids_come_back_from_every_format(tmp_path_factory, ids, name):
    problem = evolve(Tsp.from_points(PLACES, metric="great_circle"), ids=ids, name=name)
    assert_round_trips(problem, tmp_path_factory.getbasetemp(), SUFFIXES)


@given(st.lists(names.filter(lambda name: "\0" not in name), min_size=4, max_size=4))
@example(["Main St\nRear door", "bell\x07", "# 5", "_x000D_"])
@example(["same", "same", "other", ""])
@example(["1,5", "2,5", "3", "4"])
def test_any_names_of_a_table_come_back_from_every_format(tmp_path_factory, names):
    folder = tmp_path_factory.getbasetemp()
    with (folder / "stops.csv").open("w", encoding="utf-8", newline="") as file:
        rows = [[name, f"{lat},5", lon] for name, (lat, lon) in zip(names, PLACES, strict=True)]
        writer = csv.writer(file, delimiter=";", quoting=csv.QUOTE_ALL)
        writer.writerows([["name", "lat", "lon"], *rows])
    with warnings.catch_warnings(action="ignore"):
        problem = tourkit.read(folder / "stops.csv")
    assert_round_trips(problem, folder, [*SUFFIXES, "json"])


def test_a_name_that_was_written_with_no_escape_is_still_found(saved):
    problem = evolve(Tsp.from_points(PLACES), ids=["bell\x07", " b", "c", "d"])
    stored = saved("name,route_order\nbell\ufffd,1\nc,2\nb,3\nd,4\n", "route.csv")
    assert read_back(problem, stored).tour == ["bell\x07", "c", " b", "d"]


POINTS = random_points(5)


@pytest.mark.parametrize(
    ("problem", "nodes"),
    [
        (tourkit.read(POINTS), range(5)),
        (tourkit.read([{"x": x, "y": y} for x, y in POINTS.tolist()]), range(5)),
        (Tsp.from_points(POINTS).with_ends(start=0, open=True), range(6)),
        (Clustered.from_points(POINTS, sets=[0, 0, 1, 1, 2]), [1, 2, 4]),
        (Clustered.from_points(POINTS, sets=[0, 0, 1, 2, 2]), [1, 2, 3]),
        (PickupDelivery.from_points(POINTS, [(1, 2), (3, 4)]), range(5)),
        (Drone.from_points(POINTS, drone_factor=0.5), range(5)),
    ],
    ids=lambda given: getattr(given, "family", ""),
)
def test_a_tour_of_python_data_counts_from_one_and_older_ones_from_zero(problem, nodes, saved):
    result, file = result_of(problem, list(nodes)), saved("", "new.tour")
    result.write(file)
    section = file.read_text().partition("TOUR_SECTION")[2].split()
    assert section == [*(str(each + 1) for each in result.tour), "-1", "EOF"]
    assert read_back(problem, file).tour == result.tour
    older = f"TYPE : TOUR\nTOUR_SECTION\n{' '.join(map(str, result.tour))}\n-1\nEOF\n"
    assert read_back(problem, saved(older, "old.tour")).tour == result.tour


def test_tours_pass_between_python_data_and_a_file_of_the_same_points(saved, tmp_path):
    from_file = tourkit.read(saved(RECTANGLE))
    in_python = Tsp.from_points(from_file.costs.points)
    result_of(in_python, [0, 2, 1, 3]).write(file := tmp_path / "best.tour")
    assert read_back(from_file, file).tour == [1, 3, 2, 4]
    result_of(from_file, [0, 2, 1, 3]).write(file)
    assert read_back(in_python, file).tour == [0, 2, 1, 3]


def test_a_file_keeps_its_own_ids_even_from_zero(saved, tmp_path):
    problem = tourkit.read(saved("id,x,y\n0,0,0\n1,4,3\n2,4,0\n3,0,3\n", "stops.csv"))
    result_of(problem, [0, 2, 1, 3]).write(file := tmp_path / "best.tour")
    assert "TOUR_SECTION\n0\n2\n1\n3\n-1" in file.read_text()
