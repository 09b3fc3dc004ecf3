"""Every peer, against brute force and against instances whose optimum is plain to see."""

import importlib.util
import math
import os
import subprocess
import sys
from itertools import pairwise, permutations
from pathlib import Path

import numpy as np
import pytest

import tourkit
from tourkit.plugin import Problem, Run, Stage, resolve
from tourkit_tsp import Tsp

PACKAGES = {
    "lkh": ("tourkit_lkh", "elkai"),
    "fast_tsp": ("tourkit_fast_tsp", "fast_tsp"),
    "ortools": ("tourkit_ortools", "ortools"),
    "cp_sat": ("tourkit_ortools", "ortools"),
    "pyvrp": ("tourkit_pyvrp", "pyvrp"),
}


def needs(name):
    absent = not all(map(importlib.util.find_spec, PACKAGES[name]))
    return pytest.mark.skipif(absent, reason=f"{name} is not installed")


def peers(*left_out):
    names = [pytest.param(name, marks=needs(name)) for name in PACKAGES if name not in left_out]
    return pytest.mark.parametrize("peer", names)


def optimum(matrix, required=None):
    tours = ([0, *rest, 0] for rest in permutations(range(1, len(matrix))))
    allowed = (t for t in tours if required is None or required in pairwise(t))
    return min(sum(matrix[a][b] for a, b in pairwise(tour)) for tour in allowed)


def points(size, seed=0):
    return np.random.default_rng(seed).integers(0, 1000, (size, 2))


def distances(xy):
    return np.array([[math.dist(a, b) for b in xy] for a in xy])


SYMMETRIC = np.rint(distances(points(8))).astype(int)
ASYMMETRIC = np.random.default_rng(1).integers(1, 100, (8, 8))


@peers()
@pytest.mark.parametrize(
    "matrix",
    [SYMMETRIC, SYMMETRIC - 500, SYMMETRIC * 10**11, SYMMETRIC / 7e5],
    ids=["whole", "negative", "huge", "fractional"],
)
def test_finds_the_optimum_of_a_matrix_and_prints_nothing(peer, matrix, capfd):
    assert tourkit.solve(Tsp.from_matrix(matrix), peer).cost == pytest.approx(optimum(matrix))
    assert capfd.readouterr() == ("", "")


@peers("fast_tsp")
def test_follows_the_direction_of_asymmetric_costs(peer):
    assert tourkit.solve(ASYMMETRIC, peer).cost == optimum(ASYMMETRIC)


@peers()
def test_goes_round_a_regular_polygon(peer):
    """Its sides are far below 1, so costs that were rounded without scaling would all be 0."""
    angles = np.random.default_rng(0).permutation(24) * math.tau / 24
    polygon = 0.01 * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    assert tourkit.solve(polygon, peer).cost == pytest.approx(0.48 * math.sin(math.pi / 24))


@peers()
@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_solves_the_smallest_instances(peer, size):
    matrix = SYMMETRIC[:size, :size]
    assert tourkit.solve(Tsp.from_matrix(matrix), peer).cost == optimum(matrix)


@peers()
def test_improves_on_an_initial_tour(peer):
    result = tourkit.solve(SYMMETRIC, peer, initial=[3, 1, 4, 0, 5, 2, 6, 7])
    assert result.history[0].cost > result.cost == optimum(SYMMETRIC)


@peers("fast_tsp")
def test_stops_at_the_target(peer):
    """A peer that went on to this limit would never return."""
    result = tourkit.solve(points(40), peer, target=10**5, time_limit=10**6)
    assert result.status == "feasible"


@peers("cp_sat")
def test_fills_a_time_limit_and_returns(peer):
    assert tourkit.solve(points(40), peer, time_limit=0.2).status == "feasible"


@peers("fast_tsp")
def test_stops_when_interrupted(peer):
    def interrupt(run, event, _):
        if event == "solution":
            run.interrupt()

    run = Run(Tsp.from_points(points(40)), time_limit=10**6, observers=(interrupt,))
    run.execute(peer)
    assert run.best is not None
    assert not run.is_optimal


@peers("cp_sat")
@pytest.mark.parametrize(
    "problem",
    [
        Tsp.from_matrix(SYMMETRIC, fixed=[(0, 1)]),
        Tsp.from_matrix(np.where(SYMMETRIC > 900, np.inf, SYMMETRIC)),
    ],
)
def test_refuses_rules_that_it_would_break(peer, problem):
    with pytest.raises(tourkit.PipelineError, match="fixed edges or missing arcs"):
        resolve(peer, Stage, problem)


@needs("fast_tsp")
def test_fast_tsp_refuses_asymmetric_costs():
    with pytest.raises(tourkit.PipelineError, match="asymmetric"):
        tourkit.solve(ASYMMETRIC, "fast_tsp")


@pytest.mark.parametrize(
    "pipeline",
    [
        pytest.param("pyvrp(patience=1)", marks=needs("pyvrp")),
        pytest.param("lkh(runs=1)", marks=needs("lkh")),
    ],
)
def test_the_seed_decides_the_tour(pipeline):
    """A grid has many optimal tours."""
    grid = Tsp.from_points(10 * np.argwhere(np.ones((8, 8))), metric="rounded")
    first, again, other = (tourkit.solve(grid, pipeline, seed=seed).tour for seed in (1, 1, 2))
    assert first == again != other


@needs("lkh")
@pytest.mark.parametrize(
    "metric",
    ["rounded", "ceiling", "att", "rounded_manhattan", "rounded_maximum", "manhattan", "geo"],
)
def test_lkh_reads_coordinates_in_their_own_metric(metric):
    problem = Tsp.from_points(points(8, seed=3) % 80, metric=metric)
    assert tourkit.solve(problem, "lkh").cost == optimum(problem.costs.matrix())


@needs("lkh")
def test_lkh_gives_a_tour_though_preprocessing_outlasts_the_limit():
    assert tourkit.solve(points(200), "lkh", time_limit=0).status == "feasible"


@needs("lkh")
@pytest.mark.skipif("TOURKIT_DATA" not in os.environ, reason="needs TOURKIT_DATA")
@pytest.mark.parametrize(("file", "cost"), [("tsplib/a280.tsp", 2579), ("atsp/ft53.atsp", 6905)])
def test_lkh_reaches_published_optima(file, cost):
    assert tourkit.solve(Path(os.environ["TOURKIT_DATA"], file), "lkh", target=cost).cost == cost


@needs("cp_sat")
def test_cp_sat_proves_an_optimum_with_a_fixed_arc_and_missing_ones():
    matrix = np.where(ASYMMETRIC < 10, np.inf, ASYMMETRIC)
    result = tourkit.solve(Tsp.from_matrix(matrix, fixed=[(0, 3)]), "cp_sat")
    assert (result.status, result.cost) == ("optimal", optimum(matrix, required=(0, 3)))


@needs("cp_sat")
def test_cp_sat_proves_that_two_islands_have_no_tour():
    islands = np.where(np.kron(np.eye(2), np.ones((3, 3))), 1, np.inf)
    assert tourkit.solve(islands, "cp_sat").status == "infeasible"


@needs("cp_sat")
def test_cp_sat_keeps_its_bound_valid_on_fractional_costs():
    result = tourkit.solve(points(8), "cp_sat")
    truth = optimum(distances(points(8)))
    assert truth * (1 - 1e-7) < result.bound <= truth * (1 + 1e-12)


def test_listing_the_components_imports_no_peer():
    script = (
        "import runpy, sys, atexit; sys.argv = ['tourkit', 'list'];"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr));"
        "runpy.run_module('tourkit', run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    loaded = set(done.stderr.split())
    assert "tourkit_tsp" in loaded
    assert not loaded & {"elkai", "fast_tsp", "ortools", "pyvrp", "matplotlib", "numpy"}


@needs("cp_sat")
def test_nothing_is_proven_of_a_problem_that_only_looks_like_a_circuit():
    class Errands(Problem):
        family, name, ids, graph = "errands", "day", range(5), Tsp.from_points(points(5)).graph
        evaluate = state = None

    with pytest.raises(tourkit.PipelineError, match="is_circuit"):
        tourkit.solve(Errands(), "cp_sat")
