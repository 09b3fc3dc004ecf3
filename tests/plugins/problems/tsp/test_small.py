"""Tiny instances are proven, and small ones need one kernel and no thread."""

import math
import threading
from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import random_matrix, random_points
from tourkit_tsp import Tsp


@st.composite
def instances(draw, missing):
    size, symmetric = draw(st.integers(1, 7)), draw(st.booleans())
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    matrix = rng.integers(-3, 20, (size, size)) * draw(st.sampled_from([1.0, 0.1, 1e9]))
    matrix[rng.random((size, size)) < draw(st.sampled_from(missing))] = math.inf
    matrix = np.maximum(matrix, matrix.T) if symmetric else matrix
    pairs = list(permutations(range(size), 2)) if size > 2 else []
    fixed = draw(st.lists(st.sampled_from(pairs), max_size=3)) if pairs else []
    return Tsp.from_matrix(matrix, fixed=fixed), fixed


def enumerated(problem, fixed):
    matrix, least = problem.costs.matrix(), math.inf
    for rest in permutations(range(1, problem.size)):
        arcs = list(pairwise([0, *rest, 0]))
        used = {*arcs, *(arc[::-1] for arc in arcs if problem.costs.symmetric)}
        if used >= set(fixed):
            least = min(least, sum(matrix[arc] for arc in arcs))
    return least


@settings(max_examples=300)
@given(instances(missing=[0, 0.3]))
def test_a_tiny_instance_is_proven_optimal_or_infeasible(instance):
    least, result = enumerated(*instance), tourkit.solve(instance[0], time_limit=1e6)
    assert result.status == ("optimal" if least < math.inf else "infeasible")
    assert result.cost == (pytest.approx(least) if least < math.inf else None)


@settings(max_examples=300)
@given(instances(missing=[0, 0.2]))
def test_three_opt_finds_the_optimum_of_a_tiny_instance(instance):
    least, result = enumerated(*instance), tourkit.solve(instance[0], "iterated_three_opt")
    assert result.cost == (pytest.approx(least) if least < math.inf else None)


@pytest.mark.parametrize("ends", [{}, {"open": True}, {"start": 3, "end": 5}])
@pytest.mark.parametrize("given", [random_points(15, 4), random_matrix(15, 4)], ids=["xy", "arcs"])
def test_search_proof_and_branch_and_cut_agree(given, ends):
    problem = tourkit.read(given, **ends)
    searched, proven = tourkit.solve(problem), tourkit.solve(problem, time_limit=1e6)
    assert (searched.status, proven.status) == ("feasible", "optimal")
    cut = tourkit.solve(problem, "branch_and_cut")
    assert searched.cost == pytest.approx(proven.cost) == pytest.approx(cut.cost)


def test_a_run_ends_when_its_bound_meets_a_fractional_cost():
    """Points on a circle have the polygon for their tour, and for their least 1-tree."""
    angles = np.random.default_rng(0).permutation(40) * math.tau / 40
    points = 1000 * np.column_stack([np.cos(angles), np.sin(angles)])
    result = tourkit.solve(points, time_limit=20)
    assert (result.status, result.cost) == ("optimal", pytest.approx(8e4 * math.sin(math.pi / 40)))


def test_costs_too_large_for_floats_are_not_proven_by_them():
    matrix = 2**57 + random_matrix(6, 1)
    assert "dynamic_programming" not in tourkit.solve(Tsp.from_matrix(matrix)).pipeline


@pytest.mark.parametrize("size", [10, 50, 150])
def test_a_small_instance_starts_no_thread(size, monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", None)
    assert len(tourkit.solve(random_points(size), threads=8).tour) == size


@pytest.mark.parametrize(
    ("file", "optimum"),
    [("tsplib/berlin52.tsp", 7542), ("tsplib/gr96.tsp", 55209), ("atsp/br17.atsp", 39)],
)
def test_it_reaches_published_optima(data, file, optimum):
    assert tourkit.solve(data / file).cost == optimum
