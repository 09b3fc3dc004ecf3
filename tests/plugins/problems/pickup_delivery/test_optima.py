"""Heuristics and proofs against enumeration, and against published optima."""

import importlib.util
import math
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import random_matrix, random_points
from support.proofs import matrices
from support.requests import instance, optimum
from tourkit_pickup_delivery import PickupDelivery

ENDS = [{}, {"open": True}, {"end": 2}]


def distances(size, seed):
    points = random_points(size, seed)
    return np.linalg.norm(points[:, None] - points, axis=2)


@pytest.mark.parametrize("pipeline", ["exact", "dynamic_programming", "branch_and_cut", "machado"])
@given(matrices(sizes=(9, 7, 5, 3)), st.sampled_from(ENDS))
def test_proofs_hold_on_awkward_costs(pipeline, matrix, ends):
    result, best = (
        tourkit.solve(instance(matrix, **ends), pipeline, threads=1),
        optimum(matrix, **ends),
    )
    assert result.status == ("infeasible" if best == math.inf else "optimal")
    if best < math.inf:
        assert result.cost == (best if matrix.dtype.kind == "i" else pytest.approx(best, rel=1e-9))


@pytest.mark.parametrize("ends", ENDS, ids=str)
@pytest.mark.parametrize("seed", range(4))
def test_dynamic_programming_finds_the_optimum_from_a_poor_route(seed, ends):
    matrix = [distances(17, seed), random_matrix(17, seed)][seed % 2]
    pipeline = (
        "pair_insertion(alpha=1) | dynamic_programming(separators=[precedence], iterations=2)"
    )
    result = tourkit.solve(instance(matrix, **ends), pipeline)
    assert (result.status, result.cost) == ("optimal", pytest.approx(optimum(matrix, **ends)))


@pytest.mark.parametrize("seed", range(4))
def test_auto_finds_the_optimum_of_eight_requests_and_proves_it_if_given_time(seed):
    matrix = [distances(17, seed), random_matrix(17, seed)][seed % 2]
    best = pytest.approx(optimum(matrix))
    assert tourkit.solve(instance(matrix), threads=1).cost == best
    result = tourkit.solve(instance(matrix), time_limit=600, threads=1)
    assert (result.status, result.cost) == ("optimal", best)


def test_a_dynamic_programme_that_drops_states_claims_no_proof():
    assert tourkit.solve(instance(distances(13, 0)), "restricted_dp(50)").status == "feasible"


@pytest.mark.parametrize("pipeline", ["auto", "pair_eax", "memetic"])
@pytest.mark.parametrize("ends", ENDS, ids=str)
@pytest.mark.parametrize("symmetric", [True, False])
def test_the_heuristics_find_the_optimum_of_seven_requests(pipeline, ends, symmetric):
    matrix = random_matrix(15, seed=1, symmetric=symmetric)
    assert tourkit.solve(instance(matrix, **ends), pipeline).cost == optimum(matrix, **ends)


@pytest.mark.skipif(not importlib.util.find_spec("tourkit_ortools"), reason="it is not installed")
@pytest.mark.parametrize("pipeline", ["ortools", "pair_insertion(alpha=1) | ortools"])
@pytest.mark.parametrize("ends", ENDS, ids=str)
def test_ortools_keeps_the_order_and_the_ends(pipeline, ends):
    matrix = random_matrix(7, seed=2)
    assert tourkit.solve(instance(matrix, **ends), pipeline).cost == optimum(matrix, **ends)


@pytest.mark.parametrize("seed", range(5))
def test_a_double_tour_costs_at_most_twice_the_optimum(seed):
    matrix = distances(11, seed)
    assert tourkit.solve(instance(matrix), "double_tour(exact)").cost <= 2 * optimum(matrix)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("points", "requests", "cost"),
    [
        ([[0, 0]], [], 0),
        ([[0, 0], [3, 0], [3, 4]], [(2, 1)], 12),
        ([[0, 0], [3, 4], [3, 4]], [(1, 2)], 10),
    ],
    ids=["no requests", "one request", "one place"],
)
def test_degenerate_instances_are_solved(points, requests, cost, exact):
    assert tourkit.solve(PickupDelivery.from_points(points, requests), exact=exact).cost == cost


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("file", "cost"),
    [("prob20a.txt", 5698), ("grubhub-05-0.pdt", 4259), ("grubhub-05-0.tsp", 4259)],
)
def test_published_optima_are_reached(data, file, cost, exact):
    result = tourkit.solve(next(data.glob(f"pdtsp/**/{file}")), exact=exact, threads=1)
    assert result.cost == cost
    assert result.status == "optimal" or not exact


def test_auto_leaves_a_route_that_no_cheapest_insertion_improves():
    points = [[10, 83], [58, 2], [17, 38], [91, 2], [87, 79], [1, 62], [48, 62]]
    problem = PickupDelivery.from_points(points, [(1, 2), (3, 4), (5, 6)], open=True)
    routes = (problem.solution([0, *order]) for order in permutations(range(1, 7)))
    assert tourkit.solve(problem).cost == min(route.cost for route in routes if route)
