"""Penalties between groups, hubs, and the globe: kernels against the plain formulas."""

import math
from itertools import groupby, pairwise

import numpy as np
import pytest

import tourkit
from support import brute_force, random_matrix, random_points
from tourkit.plugin import Run
from tourkit_graph import Graph, GroupedCosts, HubCosts, MatrixCosts, PointCosts, layout
from tourkit_graph.kernels.weighing import weigh
from tourkit_tsp import Tsp

BASES = {
    "points": lambda size: PointCosts(random_points(size), "rounded"),
    "globe": lambda size: PointCosts(random_points(size) * [0.18, 0.36] - 90, "great_circle"),
    "symmetric": lambda size: MatrixCosts(random_matrix(size, symmetric=True)),
    "asymmetric": lambda size: MatrixCosts(random_matrix(size)),
}


def visits(groups, tour):
    labels = [label for label, _ in groupby(groups[node] for node in tour)]
    return len(labels) - (labels[0] == labels[-1])


@pytest.mark.parametrize("base", BASES)
@pytest.mark.parametrize("size", [30, 1600])
def test_kernels_weigh_as_the_costs_do(base, size):
    costs = GroupedCosts(HubCosts(BASES[base](size)), np.arange(size + 1) % 4)
    tails, heads = np.divmod(np.flatnonzero(~np.eye(31, dtype=bool)), 31)
    weights = Graph(costs).weights
    assert weigh(weights, tails, heads) / weights.scale == pytest.approx(
        costs.between(tails, heads)
    )


@pytest.mark.parametrize("base", BASES)
def test_lists_hold_the_nearest_inside_and_outside_a_group(base):
    plain, groups = BASES[base](120), np.minimum(np.arange(120) % 9, 5)
    graph = Graph(GroupedCosts(plain, groups))
    lists = graph.neighbors(4, Run(Tsp(graph)))
    for node, row in enumerate(lists.nodes):
        assert len({node, *row}) == 9
        for side in (groups == groups[node], groups != groups[node]):
            others = np.setdiff1d(np.flatnonzero(side), node)
            nearest = np.sort(plain.between(node, others))[:4]
            assert np.sort(plain.between(node, row[side[row]])) == pytest.approx(nearest)


@pytest.mark.parametrize("base", BASES)
@pytest.mark.parametrize("pipeline", ["greedy", "greedy(alpha=1)"])
def test_greedy_enters_each_group_once(base, pipeline):
    groups = np.random.default_rng(0).integers(0, 12, 200)
    problem = Tsp(Graph(GroupedCosts(BASES[base](200), groups)))
    assert visits(groups, tourkit.solve(problem, pipeline).tour) == 12


@pytest.mark.parametrize("base", BASES)
@pytest.mark.parametrize("exact", [False, True])
def test_the_cheapest_tour_is_the_cheapest_that_keeps_groups_together(base, exact):
    plain, groups = BASES[base](8), [0, 1, 2, 0, 1, 2, 0, 3]
    costs = GroupedCosts(plain, groups)
    truth = brute_force(plain.matrix(), lambda tour: visits(groups, tour) == 4)
    cost = tourkit.solve(Tsp(Graph(costs)), exact=exact).cost
    assert cost - 4 * costs.penalty == pytest.approx(truth)


def test_great_circles_cross_the_date_line_and_the_poles():
    degree = 6371.0088 * math.pi / 180
    costs = PointCosts([[0, 179.5], [0, -179.5], [89, 0], [89, 180], [0, -0.5]], "great_circle")
    assert costs.between([0, 2, 0], [1, 3, 4]) == pytest.approx(degree * np.array([1, 2, 180]))
    with pytest.raises(tourkit.InputError, match="latitude 91"):
        PointCosts([[91, 0]], "great_circle")


def test_a_map_is_not_cut_at_the_date_line():
    places = PointCosts([[60, 178], [60, 180], [60, -178]], "great_circle")
    assert [b - a for a, b in pairwise(layout(places)[:, 0])] == pytest.approx([1, 1])
