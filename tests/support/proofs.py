"""Small instances that are hard on a proof, with their optima by brute force."""

import math

import numpy as np
from hypothesis import strategies as st

import tourkit
from support.truth import brute_force, random_points
from tourkit_tsp import Tsp

COSTS = {
    "whole": lambda rng, shape: rng.integers(0, 1000, shape),
    "ties": lambda rng, shape: rng.integers(0, 3, shape),
    "negative": lambda rng, shape: rng.integers(-50, 50, shape),
    "floats": lambda rng, shape: rng.random(shape),
    "tied floats": lambda rng, shape: rng.integers(1, 4, shape) * 0.1,
    "tiny": lambda rng, shape: 1e-6 + rng.random(shape) * 1e-12,
    "huge": lambda rng, shape: rng.integers(0, 10**12, shape),
    "huge and close": lambda rng, shape: 10**12 + rng.integers(0, 9, shape),
    "two scales": lambda rng, shape: rng.integers(0, 3, shape) * 10**12 + rng.integers(0, 9, shape),
    "prohibitive": lambda rng, shape: np.where(rng.random(shape) < 0.3, 1e12, rng.random(shape)),
    "missing": lambda rng, shape: np.where(rng.random(shape) < 0.35, np.inf, rng.random(shape)),
}

LARGE_EXACT = "greedy | held_karp(iterations=30) | lin_kernighan | branch_and_cut(heuristic=eax)"
"""What the TSP's `exact` runs on an instance that is not tiny."""


@st.composite
def matrices(draw, sizes=(7, 6, 5, 4, 3, 2, 1)):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    size = draw(st.sampled_from(sizes))
    matrix = COSTS[draw(st.sampled_from(sorted(COSTS)))](rng, (size, size))
    return np.triu(matrix, 1) + np.triu(matrix, 1).T if draw(st.booleans()) else matrix


def solved(matrix, pipeline, **options):
    """The result and the true optimum. No bound along the way may pass that."""
    result = tourkit.solve(Tsp.from_matrix(matrix), pipeline, threads=1, **options)
    optimum = brute_force(matrix)
    bounds = [each.bound for each in result.history if each.bound is not None]
    assert all(bound <= optimum + _rounding(matrix, optimum) for bound in bounds)
    return result, optimum


def assert_proves(matrix, pipeline):
    result, optimum = solved(matrix, pipeline)
    if optimum == math.inf:
        assert result.status == "infeasible"
    else:
        assert result.status == "optimal"
        assert abs(result.cost - optimum) <= _rounding(matrix, optimum)


def plane(size, seed=0):
    return Tsp.from_points(random_points(size, seed), metric="rounded")


def _rounding(matrix, optimum):
    return 0 if matrix.dtype.kind == "i" else 2e-10 * abs(optimum) + 1e-20
