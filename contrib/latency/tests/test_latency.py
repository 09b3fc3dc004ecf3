import os
from itertools import permutations
from math import inf
from pathlib import Path

import numpy as np
import pytest

import tourkit
from tourkit.testing import cases, samples
from tourkit_formats.tsplib import matrix_text, points_text

pytest.importorskip("tourkit_latency")

OPTIMA = {
    "dantzig42": 12528,
    "att48": 209320,
    "eil51": 10178,
    "berlin52": 143721,
    "st70": 20557,
    "kroA100": 983128,
}
LINE = "name,x,y\nWest,0,0\nMiddle,1,0\nEast,5,0\n"


@pytest.mark.parametrize("case", cases("tourkit_latency"), ids=str)
def test_components_obey_the_laws_of_their_kind(case):
    case.check()


def brute_force(matrix):
    def latency(tour):
        legs = [matrix[tail][head] for tail, head in zip(tour, (*tour[1:], 0), strict=True)]
        return sum(leg * (len(legs) - place) for place, leg in enumerate(legs))

    return min(latency((0, *rest)) for rest in permutations(range(1, len(matrix))))


@pytest.mark.parametrize("size", [1, 2, 3, 4, 8])
def test_auto_equals_brute_force_on_asymmetric_costs(size, tmp_path):
    matrix = np.random.default_rng(size).integers(1, 100, (size, size)) * (
        1 - np.eye(size, dtype=int)
    )
    (file := tmp_path / "small.atsp").write_text(matrix_text("small", matrix))
    assert tourkit.solve(tourkit.read(file, "latency"), threads=1).cost == brute_force(matrix)


def test_missing_arcs_are_not_used():
    rng = np.random.default_rng(3)
    matrix, ring = np.where(rng.random((8, 8)) < 0.7, inf, rng.random((8, 8))), rng.permutation(8)
    matrix[ring, np.roll(ring, -1)] = 2
    result = tourkit.solve(tourkit.read(matrix, "latency"), threads=1)
    assert result.cost == pytest.approx(brute_force(matrix))


def test_stops_that_are_not_connected_are_proven_infeasible():
    matrix = [[0, 1, 1], [1, 0, 1], [inf, inf, 0]]
    assert tourkit.solve(tourkit.read(matrix, "latency")).status == "infeasible"


def test_the_clock_starts_at_the_stop_that_is_named(tmp_path):
    """From the middle, the arrivals are at 1, 6 and 10. The other way round, at 4, 9 and 10."""
    (file := tmp_path / "line.csv").write_text(LINE)
    result = tourkit.solve(tourkit.read(file, "latency", start="middle"), threads=1)
    assert (list(result.tour), result.cost) == (["Middle", "West", "East"], 17)


def test_points_beyond_the_table_of_distances_cost_the_same():
    (problem,) = samples("latency", 1600)
    assert problem.state(None).cost == problem.solution(range(1600)).cost


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (LINE, {"open": True}, "open does not apply"),
        (
            points_text("p", np.eye(3, 2)).replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"),
            {},
            "fixed",
        ),
        (matrix_text("m", np.array([[0, -3], [2, 0]])), {}, "from 1 to 2 is -3"),
    ],
)
def test_what_it_cannot_obey_is_refused(text, options, cause, tmp_path):
    (file := tmp_path / "given.txt").write_text(text)
    with pytest.raises(tourkit.InputError, match=cause):
        tourkit.read(file, "latency", **options)


@pytest.mark.skipif("TOURKIT_DATA" not in os.environ, reason="it needs the benchmark instances")
@pytest.mark.parametrize("name", OPTIMA)
def test_auto_reaches_the_published_optimum(name):
    problem = tourkit.read(Path(os.environ["TOURKIT_DATA"], "tsplib", f"{name}.tsp"), "latency")
    result = tourkit.solve(problem, time_limit=60, threads=1, target=OPTIMA[name])
    assert result.cost == OPTIMA[name]
