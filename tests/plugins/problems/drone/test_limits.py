"""Too little time, and too large an instance."""

import numpy as np
import pytest

import tourkit
from support import random_points
from tourkit_drone import Drone
from tourkit_drone.generator import Delaunay

pytestmark = pytest.mark.filterwarnings("ignore:.*time limit")


@pytest.mark.parametrize("pipeline", ["auto", "exact", "memetic", "chain"])
@pytest.mark.parametrize("shape", [{}, {"closed": True}, {"in_range": 0}], ids=str)
def test_a_sparse_network_has_a_solution_with_no_time(saved, pipeline, shape):
    file = saved(Delaunay(**shape).generate(600, np.random.default_rng(0)))
    assert tourkit.solve(file, pipeline, time_limit=0).status == "feasible"


@pytest.mark.parametrize("end", [0, 1])
def test_many_points_have_a_solution_with_no_time(end):
    problem = Drone.from_points(random_points(50_000), drone_factor=0.3, drone_range=9, end=end)
    assert tourkit.solve(problem, time_limit=0).status == "feasible"


def test_far_stops_for_the_truck_are_driven_to_though_flights_are_nearly_free():
    """They are the corners of a square round all others, so no path is shorter than its sides."""
    corners = [[0, 0], [1000, 1000], [0, 1000], [1000, 0]]
    points = np.concatenate([corners, random_points(300)])
    problem = Drone.from_points(points, drone_factor=1e-9, truck_only=[1, 2, 3])
    assert tourkit.solve(problem, "grow_path").cost == pytest.approx(4000, rel=0.01)


@pytest.mark.parametrize("pipeline", ["exact", "romero_ilp"])
def test_an_instance_too_large_to_prove_is_refused_with_advice(pipeline):
    problem = Drone.from_points(random_points(200_000), drone_factor=0.3)
    with pytest.raises(tourkit.InputError, match=r"needs about .* GB.*leave out --exact"):
        tourkit.solve(problem, pipeline)
