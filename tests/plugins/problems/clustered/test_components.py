"""What each component does on its own, by its name in a pipeline."""

import math
from itertools import combinations, product

import numpy as np
import pytest

import tourkit
from support import random_matrix, tour_cost
from support.groups import grouped_optimum
from tourkit_clustered import Clustered

SETS = np.arange(12) // 2
ONE_CLUSTER, CLUSTERS = 0 * SETS, SETS // 2
POOR = [0, 2, 4, 6, 8, 10]


def solved(matrix, pipeline, clusters=ONE_CLUSTER, sets=SETS, **options):
    problem = Clustered.from_matrix(matrix, clusters=clusters, sets=sets)
    return tourkit.solve(problem, pipeline, threads=1, **options)


def circle(size):
    """Points on a circle, whose shortest tour goes round it."""
    angles = 2 * np.pi * np.arange(size) / size
    return np.column_stack([np.cos(angles), np.sin(angles)]), 2 * size * math.sin(math.pi / size)


@pytest.mark.parametrize("clusters", [ONE_CLUSTER, CLUSTERS], ids=["sets", "sets in clusters"])
@pytest.mark.parametrize("symmetric", [False, True])
@pytest.mark.parametrize(
    "pipeline",
    [
        *(f"ruin_recreate([remove_{what}], rounds=3)" for what in ["strings", "near", "worst"]),
        "ruin_recreate([reconnect], rounds=3)",
        "ruin_recreate([close_clusters], rounds=3)",
        "set_eax(population=60, founder=random_insertion)",
    ],
)
def test_each_search_reaches_the_optimum_on_its_own(pipeline, symmetric, clusters):
    for seed in range(2):
        matrix = random_matrix(12, seed, symmetric=symmetric)
        best = grouped_optimum(matrix, clusters, SETS)
        assert tour_cost(matrix, POOR) > best
        assert solved(matrix, pipeline, clusters, initial=POOR, target=best).cost == best


def test_set_eax_reaches_the_optimum_from_members_that_are_far_from_it():
    """Each set is a point of a 10 by 10 grid and a far copy. The best tour has 100 unit legs."""
    grid = np.array(list(product(range(10), repeat=2)))
    problem = Clustered.from_points([*grid, *(3 * grid + 100)], sets=np.arange(200) % 100)
    result = tourkit.solve(problem, "set_eax(population=60, founder=random_insertion)", threads=1)
    assert result.history[0].cost > 101
    assert result.cost == pytest.approx(100)


@pytest.mark.parametrize("ends", [{}, {"start": 0, "end": 7}], ids=["tour", "path"])
@pytest.mark.parametrize("missing", [0, 150])
@pytest.mark.parametrize(
    ("clusters", "sets", "penalty"),
    [
        (np.arange(8) // 3, np.arange(8), 0),
        (ONE_CLUSTER, SETS, 0),
        (CLUSTERS, SETS, 0),
        (np.arange(12) % 5, SETS, 10_000),
    ],
    ids=["clustered", "generalized", "sets in clusters", "tabu"],
)
def test_memetic_serves_every_kind_with_its_defaults(clusters, sets, penalty, missing, ends):
    matrix = random_matrix(len(sets), seed=2)
    matrix = np.where(matrix >= missing, matrix, np.inf)
    problem = Clustered.from_matrix(matrix, clusters=clusters, sets=sets, cluster_penalty=penalty)
    best = grouped_optimum(matrix, clusters, sets, penalty, **ends)
    assert tourkit.solve(problem.with_ends(**ends), "memetic", threads=1, target=best).cost == best


def test_remove_clusters_leads_an_iterated_search_to_the_optimum():
    matrix = random_matrix(12, seed=1)
    pipeline = "iterated_local_search(best_nodes, remove_clusters, iterations=300)"
    best = grouped_optimum(matrix, CLUSTERS, SETS)
    assert solved(matrix, pipeline, CLUSTERS, initial=POOR, target=best).cost == best


@pytest.mark.parametrize("seed", range(5))
def test_best_nodes_makes_the_best_choice_for_the_order(seed):
    matrix = random_matrix(12, seed)
    best = min(tour_cost(matrix, tour) for tour in product(*np.arange(12).reshape(6, 2)))
    assert solved(matrix, "best_nodes", initial=POOR).cost == best


@pytest.mark.parametrize("pipeline", ["two_opt", "tabu_sets", "intra_cluster"])
def test_a_descent_untangles_a_circle(pipeline):
    points, length = circle(9)
    tangled = [0, 1, 2, 5, 4, 3, 6, 7, 8]
    result = tourkit.solve(Clustered.from_points(points), pipeline, initial=tangled)
    assert result.cost == pytest.approx(length)


def test_inter_cluster_mends_the_borders_between_clusters():
    points, length = circle(12)
    problem = Clustered.from_points(points, clusters=np.arange(12) // 4)
    crossed = [0, 1, 3, 2, 5, 4, 6, 7, 8, 9, 10, 11]
    assert tourkit.solve(problem, "inter_cluster", initial=crossed).cost == pytest.approx(length)


@pytest.mark.parametrize(
    ("pipeline", "clusters"), [("random_insertion", None), ("cluster_routes", np.arange(12) // 6)]
)
def test_insertion_keeps_convex_points_in_order(pipeline, clusters):
    points, length = circle(12)
    result = tourkit.solve(Clustered.from_points(points, clusters=clusters), pipeline)
    assert result.cost == pytest.approx(length)


@pytest.mark.parametrize("seed", range(5))
def test_fewest_clusters_visits_a_minimum_cover(seed):
    sets, clusters = np.arange(36) // 3, np.random.default_rng(seed).integers(10, size=36)
    covers = (each for count in range(1, 11) for each in combinations(range(10), count))
    fewest = next(len(each) for each in covers if len(set(sets[np.isin(clusters, each)])) == 12)
    tour = solved(random_matrix(36), "fewest_clusters", clusters, sets).tour
    assert len(set(clusters[tour])) == fewest


def test_penalised_tsp_carries_a_proof_over():
    matrix, clusters, sets = random_matrix(7), np.arange(7) % 3, np.arange(7)
    result = solved(matrix, "penalised_tsp(exact)", clusters, sets)
    assert (result.status, result.cost) == ("optimal", grouped_optimum(matrix, clusters, sets))


@pytest.mark.parametrize("separator", ["subtour", "fan"])
@pytest.mark.parametrize("seed", range(3))
def test_no_separator_cuts_off_the_optimum(separator, seed):
    matrix = random_matrix(12, seed, symmetric=True)
    result = solved(matrix, f"branch_and_cut(dfj, [{separator}])")
    assert (result.status, result.cost) == ("optimal", grouped_optimum(matrix, ONE_CLUSTER, SETS))
