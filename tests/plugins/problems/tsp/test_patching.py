import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support.truth import random_matrix, tour_cost
from tourkit_tsp import Tsp


@given(seed=st.integers(0, 10**6), size=st.integers(2, 30))
def test_an_assignment_that_is_a_tour_is_found(seed, size):
    """Prices on rows and columns shift all tours alike, and hide the cheap one."""
    rng = np.random.default_rng(seed)
    tour, matrix = rng.permutation(size), random_matrix(size, seed, largest=20)
    matrix[tour, np.roll(tour, -1)] = 0
    matrix += rng.integers(1000, size=size) + rng.integers(1000, size=(size, 1))
    assert tourkit.solve(Tsp.from_matrix(matrix), "patching").cost == tour_cost(matrix, tour)


def test_two_cycles_are_joined_at_the_cheapest_place():
    matrix = np.full((6, 6), 100)
    matrix[[0, 1, 2, 3, 4, 5], [1, 2, 0, 4, 5, 3]] = 1
    matrix[1, 5] = matrix[4, 2] = 10
    result = tourkit.solve(matrix, "patching")
    assert (result.tour, result.cost) == ([0, 1, 5, 3, 4, 2], 24)
