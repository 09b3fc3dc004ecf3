"""Neighbour lists against sorting all the costs."""

import numpy as np
import pytest

from support import random_matrix, random_points
from tourkit.plugin import Run
from tourkit_tsp import Tsp

rng = np.random.default_rng(0)
CLOUDS = {
    "uniform": rng.random((300, 2)),
    "space": rng.random((200, 3)),
    "clumps": rng.normal(rng.choice(1000 * rng.random((4, 2)), 200)),
    "grid": np.argwhere(np.ones((15, 15))),
    "line": np.column_stack([np.arange(100), np.zeros(100)]),
    "coincident": random_points(150, side=3),
    "three": rng.random((3, 2)),
    "threaded": rng.random((1100, 2)),
}


def off_diagonal(problem):
    return problem.costs.matrix() + np.diag(np.full(problem.size, np.inf))


def assert_nearest(lists, costs):
    listed = np.take_along_axis(costs, lists.nodes, axis=1)
    np.testing.assert_allclose(listed, np.sort(costs, axis=1)[:, : lists.count], atol=1e-9)
    assert all(len(set(row)) == lists.count for row in lists.nodes.tolist())


@pytest.mark.parametrize("cloud", CLOUDS)
def test_the_tree_finds_the_nearest_points(cloud):
    problem = Tsp.from_points(CLOUDS[cloud])
    lists = problem.graph.neighbors(7, Run(problem, threads=2))
    assert lists.count == min(7, problem.size - 1)
    assert_nearest(lists, off_diagonal(problem))


@pytest.mark.parametrize("metric", ["geo", "geom"])
def test_nearness_on_the_globe_crosses_the_date_line(metric):
    problem = Tsp.from_points((CLOUDS["uniform"] - 0.5) * [170, 359], metric=metric)
    assert_nearest(problem.graph.neighbors(5, Run(problem)), off_diagonal(problem))


@pytest.mark.parametrize("cloud", ["uniform", "clumps", "grid", "line", "coincident"])
def test_the_nearest_in_each_direction_is_on_the_list(cloud):
    problem = Tsp.from_points(CLOUDS[cloud])
    lists, costs = problem.graph.neighbors(8, Run(problem), quadrants=True), off_diagonal(problem)
    for node, listed in enumerate(lists.nodes):
        east, north = (CLOUDS[cloud] - CLOUDS[cloud][node]).T
        compass_point = np.rint(np.arctan2(north, east) / (np.pi / 4)) % 8
        assert len(set(listed) - {node}) == 8
        for direction in range(8):
            inside = (compass_point == direction) & ((east != 0) | (north != 0))
            nearest = costs[node, inside].min(initial=np.inf)
            assert costs[node, listed[inside[listed]]].min(initial=np.inf) == pytest.approx(nearest)


@pytest.mark.parametrize("incoming", [False, True])
def test_a_matrix_is_ranked_in_the_direction_asked_for(incoming):
    problem = Tsp.from_matrix(random_matrix(40))
    costs = off_diagonal(problem)
    lists = problem.graph.neighbors(6, Run(problem), incoming=incoming)
    assert_nearest(lists, costs.T if incoming else costs)


def test_lists_that_time_cut_short_are_not_kept():
    problem = Tsp.from_points(CLOUDS["uniform"])
    assert problem.graph.neighbors(5, Run(problem, time_limit=0)) is None
    assert_nearest(problem.graph.neighbors(5, Run(problem)), off_diagonal(problem))
