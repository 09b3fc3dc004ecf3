import pytest

import tourkit
from support import random_matrix, random_points
from tourkit_clustered import Clustered
from tourkit_drone import Drone
from tourkit_pickup_delivery import PickupDelivery
from tourkit_plot import plot_tour
from tourkit_tsp import Tsp

MATRIX, POINTS, REQUESTS = random_matrix(5), random_points(5), [(1, 2), (3, 4)]
TRIANGLE = b"3 3 0\n0 0 1 1.0\n1 1 2 1.0\n2 2 0 1.0\n"
DISPLAYED = b"""DIMENSION 3\nEDGE_WEIGHT_FORMAT UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 4 5
DISPLAY_DATA_SECTION\n1 0 0\n2 3 0\n3 0 4\n"""
FLIGHTS = b"from,to,truck,drone\nA,B,2,1\nB,C,2,1\nC,A,2,1\nB,A,2,1\n"


@pytest.mark.parametrize(
    ("given", "is_made_up"),
    [
        (Tsp.from_matrix(MATRIX), True),
        (Tsp.from_matrix(MATRIX).with_ends(open=True), True),
        (Clustered.from_matrix(MATRIX, sets=[0, 0, 1, 1, 2]), True),
        (PickupDelivery.from_matrix(MATRIX, REQUESTS), True),
        (FLIGHTS, True),
        (TRIANGLE, True),
        (DISPLAYED, False),
        (Tsp.from_points(POINTS), False),
        (Drone.from_points(POINTS, drone_factor=0.5), False),
    ],
    ids=lambda given: getattr(given, "family", None),
)
def test_page_and_plot_say_so_if_positions_are_made_up(given, is_made_up, saved, tmp_path):
    problem = tourkit.read(saved(given)) if isinstance(given, bytes) else given
    orders = [*range(problem.size)], [0, 2, 4]
    solution = next(filter(None, map(problem.solution, orders)))
    result = tourkit.solve(problem, initial=solution, time_limit=0)
    result.write(page := tmp_path / "route.html")
    plot_tour(result, plot := tmp_path / "route.svg")
    for file in page, plot:
        assert ("Not a map: the input has no coordinates" in file.read_text()) == is_made_up
