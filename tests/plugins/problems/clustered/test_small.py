"""The dynamic programme against brute force, with missing arcs, negative costs and given ends."""

import itertools
import math

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from tourkit_clustered import Clustered


@st.composite
def problems(draw):
    size, rng = draw(st.integers(2, 6)), np.random.default_rng(draw(st.integers(0, 2**16)))
    matrix = rng.integers(draw(st.sampled_from([-50, 0])), 100, (size, size)).astype(float)
    matrix[rng.random((size, size)) < draw(st.sampled_from([0, 0.3]))] = math.inf
    if draw(st.booleans()):
        matrix = np.minimum(matrix, matrix.T)
    problem = Clustered.from_matrix(
        matrix,
        clusters=rng.integers(0, draw(st.integers(1, 4)), size),
        sets=rng.permutation(size) % draw(st.integers(1, size)),
        cluster_penalty=draw(st.sampled_from([0, 40])),
    )
    ends = [
        {},
        {},
        {"start": 1},
        {"open": True},
        {"start": 0, "open": True},
        {"start": 1, "end": 0},
    ]
    return problem.with_ends(**draw(st.sampled_from(ends)))


def optimum(problem):
    tours = itertools.permutations(range(problem.size), len(problem.sets))
    solutions = (problem.solution(tour) for tour in tours if tour[0] == min(tour))
    return min((each.cost for each in solutions if each is not None), default=math.inf)


@settings(max_examples=100, deadline=None)
@given(problems(), st.integers(1, 3))
def test_a_tiny_instance_is_proven_and_a_narrow_beam_claims_no_false_proof(problem, width):
    result, best = tourkit.solve(problem), optimum(problem)
    assert (result.status, result.cost) == (
        ("infeasible", None) if best == math.inf else ("optimal", best)
    )
    beam = tourkit.solve(problem, f"dynamic_programming({width})")
    assert beam.status == "feasible" or (beam.status, beam.cost) == (result.status, result.cost)


def test_a_time_limit_buys_a_proof_of_twenty_clustered_nodes():
    points = np.random.default_rng(0).integers(0, 1000, (20, 2))
    problem = Clustered.from_points(points, metric="rounded", clusters=np.arange(20) % 4)
    result = tourkit.solve(problem, time_limit=60)
    assert (result.status, result.cost) == (
        "optimal",
        tourkit.solve(problem, "branch_and_cut", threads=1).cost,
    )
