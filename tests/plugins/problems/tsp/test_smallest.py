"""`auto` against brute force on the smallest and most degenerate instances."""

import math
from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support.proofs import matrices
from tourkit_tsp import Tsp

ENDS = st.sampled_from([(), ("start",), ("open",), ("start", "open"), ("end",), ("start", "end")])


def assert_optimal(problem, matrix, chosen):
    size, rows = len(matrix), matrix.tolist()
    ends = {name: {"start": size // 3, "end": size - 1, "open": True}[name] for name in chosen}
    returns = "open" not in ends and "end" not in ends and size > 1
    best = min(
        sum(rows[tail][head] for tail, head in pairwise(path + path[:1] * returns))
        for path in permutations(range(size))
        if path[0] == ends.get("start", path[0]) and path[-1] == ends.get("end", path[-1])
    )
    cost = tourkit.solve(problem.with_ends(**ends), threads=1).cost
    assert cost == (None if best == math.inf else pytest.approx(best, rel=1e-9))


@settings(max_examples=120)
@given(matrices(sizes=(6, 5, 4, 3, 2, 1)), ENDS)
def test_auto_finds_the_optimum_of_awkward_matrices(matrix, ends):
    assert_optimal(Tsp.from_matrix(matrix), matrix, ends)


@settings(max_examples=40)
@given(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 2)), min_size=1, max_size=6), ENDS)
def test_auto_finds_the_optimum_of_points_that_coincide_or_line_up(points, ends):
    points = np.array(points)
    matrix = np.linalg.norm(points[:, None] - points, axis=2)
    assert_optimal(Tsp.from_points(points), matrix, ends)
