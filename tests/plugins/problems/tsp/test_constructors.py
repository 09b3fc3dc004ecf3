"""Each constructor against its textbook definition, on costs with no ties."""

from itertools import pairwise, permutations

import numpy as np
import pytest

import tourkit
from support import random_matrix, tour_cost
from tourkit_tsp import Tsp

PROBLEMS = {
    "points": Tsp.from_points(np.random.default_rng(0).random((50, 2))),
    "symmetric": Tsp.from_matrix(random_matrix(50, symmetric=True, largest=10**9)),
    "asymmetric": Tsp.from_matrix(random_matrix(50, largest=10**9)),
}


@pytest.mark.parametrize("sort", PROBLEMS)
def test_nearest_neighbor_always_goes_to_the_nearest(sort):
    matrix, tour = PROBLEMS[sort].costs.matrix(), [0]
    while rest := set(range(50)) - set(tour):
        tour.append(min(rest, key=lambda node: matrix[tour[-1], node]))
    assert tourkit.solve(PROBLEMS[sort], "nearest_neighbor").tour == tour


@pytest.mark.parametrize("sort", PROBLEMS)
def test_cheapest_insertion_always_adds_the_least(sort):
    matrix = PROBLEMS[sort].costs.matrix()
    tour = [0, int(matrix[0].argmax())]
    while rest := set(range(50)) - set(tour):
        _, at, node = min(
            (matrix[tail, node] + matrix[node, head] - matrix[tail, head], at, node)
            for at, (tail, head) in enumerate(pairwise([*tour, 0]), start=1)
            for node in rest
        )
        tour.insert(at, node)
    cost = tourkit.solve(PROBLEMS[sort], "cheapest_insertion").cost
    assert cost == pytest.approx(tour_cost(matrix, tour))


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("seed", range(5))
def test_greedy_takes_the_cheapest_edges_that_fit(seed, symmetric):
    """With seven nodes its candidate lists hold every edge, so it is the textbook's greedy."""
    matrix, paths = random_matrix(7, seed, symmetric=symmetric), [[node] for node in range(7)]
    while len(paths) > 1:
        ways = paths + [path[::-1] for path in paths if symmetric]
        pairs = [(a, b) for a, b in permutations(ways, 2) if not set(a) & set(b)]
        first, second = min(pairs, key=lambda pair: matrix[pair[0][-1], pair[1][0]])
        paths = [first + second, *(path for path in paths if path[0] not in first + second)]
    assert tourkit.solve(matrix, "greedy").cost == tour_cost(matrix, paths[0])


def test_hilberts_curve_steps_from_cell_to_cell():
    grid = np.argwhere(np.ones((16, 16)))
    path = grid[tourkit.solve(grid, "space_filling").tour]
    assert np.abs(np.diff(path, axis=0)).sum(axis=1).tolist() == [1] * 255


@pytest.mark.parametrize("name", ["greedy", "nearest_neighbor", "cheapest_insertion"])
def test_only_alpha_lets_the_seed_matter(name):
    def costs(alpha):
        pipeline = f"{name}(alpha={alpha})"
        return {tourkit.solve(PROBLEMS["points"], pipeline, seed=seed).cost for seed in range(3)}

    assert (len(costs(0)), len(costs(0.5))) == (1, 3)
