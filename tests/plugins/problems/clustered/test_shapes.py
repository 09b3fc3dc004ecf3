"""`auto` on the smallest and most degenerate instances, against brute force."""

import math

import numpy as np
import pytest

import tourkit
from support import random_points
from support.groups import grouped_optimum
from tourkit_clustered import Clustered

COSTS = ["scattered", "coincident", "zeros", "asymmetric", "missing arcs", "missing edges"]


def drawn_groups(kind, count, rng):
    """So many sets of up to five nodes on average; or so many clusters, if there are no sets."""
    size = int(rng.integers(count, 7 if kind == "clustered" else 5 * count + 1))
    labels, others = rng.permutation(size) % count, rng.integers(3, size=size)
    return {
        "clustered": (labels, np.arange(size)),
        "generalized": (0 * labels, labels),
        "sets in clusters": (others[labels], labels),
        "tabu": (others, labels),
    }[kind]


def drawn_instance(costs, rng, **rules):
    """The matrix, and the instance."""
    size = len(rules["sets"])
    if costs in ("scattered", "coincident"):
        points = rng.integers(21 if costs == "scattered" else 2, size=(size, 2))
        return distances(points), Clustered.from_points(points, **rules)
    matrix = rng.integers(2 if costs == "zeros" else 100, size=(size, size)).astype(float)
    matrix[rng.random((size, size)) < 0.4 * costs.startswith("missing")] = math.inf
    if costs == "missing edges":
        matrix = np.triu(matrix) + np.triu(matrix).T
    return matrix, Clustered.from_matrix(matrix, **rules)


def distances(points):
    return np.linalg.norm(points[:, None] - points, axis=2)


def assert_auto_finds(best, problem):
    cost = tourkit.solve(problem, threads=1, target=best + 1e-9 if best < math.inf else None).cost
    assert (math.inf if cost is None else cost) == pytest.approx(best)


def test_two_sets_change_both_their_nodes_at_once():
    """The pair (0, 0) and (10, 1) gains by no change of one node."""
    problem = Clustered.from_points([[6, 20], [0, 0], [10, 1], [9, 19]], sets=[[0, 1], [2, 3]])
    for seed in range(8):
        result = tourkit.solve(problem, seed=seed, threads=1, target=6.33)
        assert result.cost == pytest.approx(2 * 10**0.5)


@pytest.mark.parametrize("count", [2, 3])
def test_few_sets_of_many_points(count):
    sets = np.arange(8 * count) % count
    for seed in range(30):
        points = random_points(len(sets), seed)
        best = grouped_optimum(distances(points), 0 * sets, sets)
        assert_auto_finds(best, Clustered.from_points(points, sets=sets))


@pytest.mark.parametrize("count", [1, 2, 3])
@pytest.mark.parametrize("kind", ["clustered", "generalized", "sets in clusters", "tabu"])
def test_few_groups_with_any_costs_and_ends(kind, count):
    rng = np.random.default_rng(count)
    for costs in COSTS:
        clusters, sets = drawn_groups(kind, count, rng)
        penalty = int(rng.choice([0, 10, 1000]))
        matrix, problem = drawn_instance(
            costs, rng, clusters=clusters, sets=sets, cluster_penalty=penalty
        )
        both = [{"start": 0, "end": len(sets) - 1}] * (len(sets) > 1)
        for ends in {}, {"open": True}, {"start": 0}, {"start": 0, "open": True}, {"end": 0}, *both:
            best = grouped_optimum(matrix, clusters, sets, penalty, **ends)
            assert_auto_finds(best, problem.with_ends(**ends))


@pytest.mark.parametrize("ends", [{}, {"open": True}])
def test_one_node_costs_its_clusters_penalty(ends):
    assert_auto_finds(5, Clustered.from_points([[1, 1]], cluster_penalty=5).with_ends(**ends))
