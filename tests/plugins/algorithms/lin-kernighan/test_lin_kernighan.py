import numpy as np
import pytest

import tourkit
from support import brute_force, random_matrix
from tourkit.testing import check
from tourkit_tsp import Tsp


def test_it_obeys_the_laws_of_a_stage():
    check("lin_kernighan", [Tsp.from_matrix(random_matrix(20, symmetric=s)) for s in (True, False)])


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("seed", range(5))
def test_it_finds_the_optimum_of_small_matrices(seed, symmetric):
    matrix = random_matrix(8, seed, symmetric=symmetric)
    assert tourkit.solve(matrix, "random | lin_kernighan").cost == brute_force(matrix)


def test_it_tours_a_large_grid_within_a_percent():
    """An even grid has a tour of unit steps. This one is large enough for a tour in blocks."""
    grid = np.argwhere(np.ones((36, 36)))
    assert 36**2 <= tourkit.solve(grid, "greedy | lin_kernighan", threads=1).cost < 1.01 * 36**2
