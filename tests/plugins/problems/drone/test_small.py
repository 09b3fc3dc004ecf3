"""The searches for small instances: right where they claim a proof, and quick to give up."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import random_points
from support.flights import instances, made, optimum, optimum_of_points
from tourkit.testing import samples
from tourkit_drone import Drone


@pytest.mark.parametrize("pipeline", ["auto", "rebuild_path(1) | dynamic_programming"])
@given(instances())
def test_a_tiny_instance_is_proven(pipeline, instance):
    result, best = tourkit.solve(made(*instance), pipeline), optimum(*instance)
    assert (result.status, result.cost) == (
        ("infeasible", None) if best == math.inf else ("optimal", best)
    )


@given(instances(), st.integers(1, 4))
def test_a_narrow_beam_finds_a_route_and_claims_no_false_proof(instance, width):
    result = tourkit.solve(made(*instance), f"dynamic_programming({width})")
    best = optimum(*instance)
    assert (result.status == "infeasible") == (best == math.inf)
    assert (result.bound or 0) <= best <= (math.inf if result.cost is None else result.cost)
    assert result.status != "unknown"


@pytest.mark.parametrize("factor", [0.1, 0.3, 1])
def test_rebuilding_finds_the_optimum_among_points(factor):
    points = random_points(7)
    problem = Drone.from_points(points, drone_factor=factor, drone_range=600)
    best = optimum_of_points(points, factor, drone_range=600)
    assert tourkit.solve(problem, "rebuild_path").cost == pytest.approx(best)


@pytest.mark.parametrize("seed", [1, 2])
def test_a_time_limit_buys_a_proof_of_twenty_nodes_with_no_solver(seed):
    (problem,) = samples("drone", 20, seed)
    result = tourkit.solve(problem, time_limit=60)
    assert (result.status, result.cost) == (
        "optimal",
        tourkit.solve(problem, "branch_and_cut", threads=1).cost,
    )
