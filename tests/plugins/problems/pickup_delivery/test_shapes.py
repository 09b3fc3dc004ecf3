"""Ordinary stops, shared pickups and deliveries, and no depot, against a recursion over sets."""

import importlib.util
import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import random_matrix, random_points
from support.proofs import matrices
from support.requests import least_cost
from tourkit_pickup_delivery import PickupDelivery

pytestmark = pytest.mark.filterwarnings("ignore:.*the time limit of 0 s ran out")

SEARCHES = [
    "pair_insertion(alpha=1) | ruin_recreate([remove_pairs])",
    "pair_insertion(alpha=1) | ruin_recreate([remove_pairs(neighbors=0)])",
    "pair_insertion(alpha=1) | ruin_recreate([reconnect])",
    "pair_insertion(alpha=1) | annealing",
    "pair_eax",
    "auto",
]
ALL_CUTS = (
    "[blossom, pi_sigma, lifted_subtour(mirrored=True), generalized_order, order_matching, detour]"
)


def shape(size, seed):
    """Random requests, which may share their nodes, and random ends."""
    rng = np.random.default_rng(seed)
    depot = [int(rng.integers(size)), None][int(rng.random() < 0.3)]
    nodes = [node for node in rng.permutation(size).tolist() if node != depot]
    pickups, deliveries = nodes[: len(nodes) // 2], nodes[len(nodes) // 2 :]
    share = rng.choice([0.5, 1, 2]) / max(len(pickups), 1)
    requests = [(one, other) for one in pickups for other in deliveries if rng.random() < share]
    ends = [{}, {"open": True}, *({"end": node} for node in deliveries[:1])]
    return requests, {"depot": depot, **ends[rng.integers(len(ends))]}


def solved(matrix, seed, pipeline):
    requests, ends = shape(len(matrix), seed)
    result = tourkit.solve(
        PickupDelivery.from_matrix(matrix, requests, **ends), pipeline, threads=1
    )
    if result.cost is not None:
        assert sorted(result.tour) == list(range(len(matrix)))
        assert all(result.tour.index(one) < result.tour.index(other) for one, other in requests)
    return result, least_cost(matrix, requests, **ends)


@pytest.mark.parametrize(
    ("pipeline", "examples"),
    [("auto", 200), ("dynamic_programming", 60), (f"branch_and_cut(dfj, {ALL_CUTS})", 40)],
    ids=["auto", "dynamic_programming", "branch_and_cut"],
)
def test_proofs_hold_on_every_small_shape(pipeline, examples):
    @settings(max_examples=examples)
    @given(matrices(sizes=(9, 8, 6, 5, 4, 3, 2, 1)), st.integers(0, 2**16))
    def check(matrix, seed):
        result, best = solved(matrix, seed, pipeline)
        assert result.status == ("infeasible" if best == math.inf else "optimal")
        assert best == math.inf or result.cost == pytest.approx(best, rel=1e-9)

    check()


@pytest.mark.parametrize("pipeline", SEARCHES)
def test_each_search_finds_the_optimum_whatever_the_shape(pipeline):
    for seed in range(8):
        points = random_points(9, seed)
        result, best = solved(np.abs(points[:, None] - points).sum(axis=2), seed, pipeline)
        assert result.cost == best


@pytest.mark.parametrize(
    "pipeline",
    [
        "double_tour(greedy) | two_opt | or_opt | relocate_pair",
        "annealing_race([remove_pairs(neighbors=3), reconnect], pair_insertion(alpha=1), 4)",
        "pair_eax(population=4, patience=2)",
        "memetic(edge_assembly(polish=0), [annealed_insertion, pair_insertion(1)], population=4)",
    ],
)
@pytest.mark.parametrize("size", [1, 2, 3, 4, 60])
def test_no_move_breaks_the_order_of_a_shared_stop(pipeline, size):
    for seed in range(4):
        requests, ends = shape(size, seed)
        problem = PickupDelivery.from_points(random_points(size, seed), requests, **ends)
        tour = tourkit.solve(problem, pipeline, threads=1).tour
        assert all(tour.index(one) < tour.index(other) for one, other in requests)


@pytest.mark.skipif(not importlib.util.find_spec("tourkit_ortools"), reason="it is not installed")
@pytest.mark.parametrize("seed", [3, 7, 10])
def test_ortools_takes_ordinary_stops_and_no_depot(seed):
    result, best = solved(random_matrix(6, seed), seed, "ortools")
    assert result.cost == best


def test_stops_in_one_place_cost_nothing_between_them():
    problem = PickupDelivery.from_points([[0, 0], *[[3, 4]] * 20], [(1, 2), (1, 3), (5, 4)])
    assert tourkit.solve(problem).cost == 10


@pytest.mark.parametrize("size", [7, 201])
def test_a_route_among_few_arcs_is_found_with_no_time_left(size):
    rng = np.random.default_rng(0)
    matrix = np.where(rng.random((size, size)) < 0.15, rng.random((size, size)), np.inf)
    hidden = [0, *(1 + rng.permutation(size - 1)).tolist()]
    for arc in pairwise([*hidden, 0]):
        matrix[arc] = 1
    places = np.sort(1 + rng.permutation(size - 1).reshape(-1, 2))
    problem = PickupDelivery.from_matrix(matrix, np.array(hidden)[places])
    assert tourkit.solve(problem, time_limit=0).cost is not None


@pytest.mark.parametrize("ends", [{}, {"open": True}, {"end": 2}, {"depot": None}], ids=str)
def test_two_islands_of_stops_are_infeasible_and_a_stop_of_each_is_named(ends):
    matrix = random_matrix(40, seed=0).astype(float)
    matrix[:21, 21:] = matrix[21:, :21] = np.inf
    problem = PickupDelivery.from_matrix(matrix, [(1, 2), (30, 31)], **ends)
    assert tourkit.solve(problem).status == "infeasible"
    assert "no way leads from 0 to 21, or back" in problem.obstacle()


def test_a_member_follows_from_its_seed_whatever_was_solved_before():
    used, new = (PickupDelivery.from_points(random_points(60), [(1, 2), (1, 3)]) for _ in "12")
    tourkit.solve(used, "annealed_insertion(3)", seed=1)
    tours = [tourkit.solve(each, "annealed_insertion(0.05)", seed=2).tour for each in (used, new)]
    assert tours[0] == tours[1]


@pytest.mark.parametrize("pipeline", ["pair_eax", "memetic"])
def test_a_population_search_gives_a_route_with_no_time(pipeline):
    problem = PickupDelivery.from_points(random_points(30), [(2, 1), (4, 3)])
    assert tourkit.solve(problem, pipeline, time_limit=0).status == "feasible"


def test_exact_gives_a_route_where_no_model_would_fit():
    problem = PickupDelivery.from_points(random_points(100_001), [(1, 2), (1, 3)])
    assert tourkit.solve(problem, exact=True, time_limit=0).status == "feasible"


@pytest.mark.parametrize("generator", ["uniform", "matrix"])
def test_a_generator_refuses_a_file_too_large_to_read(cli, generator):
    outcome = cli("generate", "pickup_delivery", "-n", 10**7, "-g", generator)
    assert (outcome.code, outcome.out) == (2, "")
