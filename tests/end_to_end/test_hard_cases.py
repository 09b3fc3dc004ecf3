"""Instances at the edges of what is valid, against brute force or a known optimum."""

import math
from itertools import pairwise

import numpy as np
import pytest

import tourkit
from support import brute_force, random_matrix, random_points, tour_cost
from tourkit_tsp import Tsp

SEARCHES = ["auto", "lin_kernighan", "iterated_local_search(accept=always, iterations=300)"]
STEPS = ["greedy", "nearest_neighbor(alpha=0.5)", "cheapest_insertion", "random | descent"]


def solved(problem, pipeline):
    result = tourkit.solve(problem, pipeline, threads=1)
    assert sorted(result.tour) == list(range(problem.size))
    return result


@pytest.mark.parametrize("pipeline", SEARCHES + STEPS)
@pytest.mark.parametrize("size", [1, 2, 3, 4])
@pytest.mark.parametrize("sort", ["points", "symmetric", "asymmetric"])
def test_one_to_four_nodes_are_solved(sort, size, pipeline):
    problem = Tsp.from_matrix(random_matrix(size, symmetric=sort == "symmetric"))
    problem = Tsp.from_points(random_points(size)) if sort == "points" else problem
    result, matrix = solved(problem, pipeline), problem.costs.matrix()
    assert result.cost == pytest.approx(tour_cost(matrix, result.tour))
    assert pipeline in STEPS or result.cost == pytest.approx(brute_force(matrix))


@pytest.mark.parametrize("pipeline", [*SEARCHES, *STEPS, "space_filling"])
def test_coincident_points_cost_nothing(pipeline):
    assert solved(Tsp.from_points(np.full((60, 2), 0.1)), pipeline).cost == 0


@pytest.mark.parametrize("pipeline", SEARCHES)
@pytest.mark.parametrize("unit", [1e-9, 0.1, 1e12])
def test_collinear_points_are_toured_there_and_back(unit, pipeline):
    """Countless tours tie, and differ only by the noise of floats."""
    along = np.random.default_rng(0).permutation(np.arange(90) // 2)
    result = solved(Tsp.from_points(unit * np.outer(along, [3, 4])), pipeline)
    assert result.cost == pytest.approx(2 * 5 * 44 * unit)


@pytest.mark.parametrize("pipeline", SEARCHES)
@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("base", [10**12, -500])
def test_huge_and_negative_costs_are_exact_to_the_unit(base, symmetric, pipeline):
    matrix = base + random_matrix(7, symmetric=symmetric)
    assert solved(Tsp.from_matrix(matrix), pipeline).cost == brute_force(matrix)


@pytest.mark.parametrize("pipeline", SEARCHES)
def test_a_tour_that_costs_more_than_64_bits_does_not_overflow(pipeline):
    matrix = random_matrix(7) * 2**52
    assert solved(Tsp.from_matrix(matrix), pipeline).cost == brute_force(matrix)


@pytest.mark.parametrize("pipeline", SEARCHES)
@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("seed", range(6))
def test_missing_arcs_are_never_used(seed, symmetric, pipeline):
    matrix = random_matrix(7, seed, symmetric=symmetric).astype(float)
    matrix[random_matrix(7, seed + 100, symmetric=symmetric) > 600] = math.inf
    result = tourkit.solve(matrix, pipeline, threads=1)
    if (optimum := brute_force(matrix)) == math.inf:
        assert (result.status in ("infeasible", "unknown"), result.tour) == (True, None)
    else:
        assert result.cost == optimum


@pytest.mark.parametrize("pipeline", SEARCHES + STEPS)
@pytest.mark.parametrize("sort", ["points", "symmetric", "asymmetric"])
def test_fixed_edges_are_in_every_tour(sort, pipeline):
    fixed = [(5, 1), (1, 3), (6, 0)]
    problem = Tsp.from_matrix(random_matrix(7, symmetric=sort == "symmetric"), fixed=fixed)
    if sort == "points":
        problem = Tsp.from_points(random_points(7), metric="rounded", fixed=fixed)

    def allowed(tour):
        arcs = set(pairwise([*tour, tour[0]]))
        return all(e in arcs or (sort != "asymmetric" and e[::-1] in arcs) for e in fixed)

    result = solved(problem, pipeline)
    assert allowed(result.tour)
    assert pipeline in STEPS or result.cost == brute_force(problem.costs.matrix(), allowed)


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (Tsp.from_points(random_points(5), fixed=[(0, 1), (0, 2), (0, 3)]), "branch"),
        (Tsp.from_points(random_points(5), fixed=[(0, 1), (1, 2), (2, 0)]), "cycle"),
        (Tsp.from_matrix([[0, 1, math.inf], [1, 0, math.inf], [1, 1, 0]]), "from 0 to 2"),
    ],
)
def test_plain_infeasibility_is_proven_and_explained(problem, reason):
    result = tourkit.solve(problem)
    assert (result.status, result.cost, result.tour) == ("infeasible", None, None)
    assert reason in result.reason


@pytest.mark.parametrize("pipeline", ["auto", "random | lin_kernighan", "random | two_opt"])
def test_points_on_a_circle_are_toured_in_order(pipeline):
    angles = np.random.default_rng(0).permutation(150) * 2 * math.pi / 150
    result = solved(Tsp.from_points(np.column_stack([np.cos(angles), np.sin(angles)])), pipeline)
    assert result.cost == pytest.approx(150 * 2 * math.sin(math.pi / 150))
