"""A tour is sought even where the time limit leaves no time for the search that it takes."""

import numpy as np
import pytest

import tourkit


def sparse(size, symmetric):
    """A hidden tour, and two cheaper arcs from each node."""
    rng, matrix = np.random.default_rng(0), np.full((size, size), np.inf)
    matrix[np.arange(size).repeat(2), rng.integers(0, size, 2 * size)] = 10
    hidden = rng.permutation(size)
    matrix[hidden, np.roll(hidden, -1)] = rng.integers(10, 100, size)
    return np.minimum(matrix, matrix.T) if symmetric else matrix


@pytest.mark.filterwarnings("ignore:.*the time limit")
@pytest.mark.parametrize(("size", "symmetric"), [(600, True), (60, False)])
def test_a_sparse_instance_gets_a_tour_with_no_time(size, symmetric):
    matrix = sparse(size, symmetric)
    assert tourkit.solve(matrix, "greedy").cost is None
    result = tourkit.solve(matrix, time_limit=0, threads=1)
    assert sorted(result.tour) == list(range(size))
    assert result.cost == matrix[result.tour, np.roll(result.tour, -1)].sum() < np.inf
