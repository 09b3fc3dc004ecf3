"""All four problems against brute force, and against published optima."""

import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import random_matrix, random_points
from support.groups import grouped_optimum as optimum
from tourkit_clustered import Clustered
from tourkit_graph import MatrixCosts


@st.composite
def instances(draw):
    size, seed = draw(st.integers(1, 7)), draw(st.integers(0, 2**16))
    labels = st.lists(st.integers(0, 3), min_size=size, max_size=size)
    clusters = draw(st.just([0] * size) | labels)
    sets = draw(st.just(list(range(size))) | labels)
    matrix = random_matrix(size, seed, symmetric=draw(st.booleans()))
    return matrix, clusters, sets, draw(st.sampled_from([0, 300, 10_000]))


def made(matrix, clusters, sets, penalty=0):
    return Clustered.from_matrix(matrix, clusters=clusters, sets=sets, cluster_penalty=penalty)


@given(instances())
def test_auto_finds_the_optimum_of_small_instances(instance):
    best = optimum(*instance)
    assert tourkit.solve(made(*instance), threads=1, target=best).cost == best


@pytest.mark.parametrize("pipeline", ["exact", "tabu_compact", "branch_and_cut(dfj(True))"])
@given(instances())
def test_each_model_proves_the_optimum(pipeline, instance):
    result = tourkit.solve(made(*instance), pipeline, threads=1)
    assert (result.status, result.cost) == ("optimal", optimum(*instance))


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("clusters", "sets"),
    [("aaaaaa", "abcdef"), ("abcdef", "abcdef"), ("aabbcc", "aaaaaa"), ("abcabc", "aaabbb")],
    ids=["one cluster", "singletons", "one set", "two sets"],
)
def test_degenerate_shapes_are_solved(clusters, sets, exact):
    instance = random_matrix(6, seed=3), list(clusters), list(sets)
    assert tourkit.solve(made(*instance), exact=exact).cost == optimum(*instance)


def test_clusters_that_no_arcs_hold_together_are_infeasible():
    """The only tour is the ring 0 1 2 3, which enters both clusters twice."""
    ring = np.where(np.roll(np.eye(4), 1, axis=1), 1, np.inf)
    problem = Clustered.from_matrix(ring, clusters=[0, 1, 0, 1])
    assert tourkit.solve(problem).status == "infeasible"
    assert tourkit.solve(problem, "branch_and_cut").status == "infeasible"


@pytest.mark.parametrize("ends", [{}, {"start": "b"}, {"open": True}])
@pytest.mark.parametrize(
    ("rules", "sides"), [({"clusters": "xxyy"}, "a to c"), ({"sets": "xxyz"}, "set x to set y")]
)
def test_two_islands_are_infeasible_and_each_is_named(rules, sides, ends):
    islands = MatrixCosts(np.where(np.kron(np.eye(2), np.ones((2, 2))), 1, np.inf))
    problem = Clustered(islands, ids=list("abcd"), **rules).with_ends(**ends)
    assert tourkit.solve(problem).status == "infeasible"
    assert f"no way leads from {sides}" in problem.obstacle()


@given(instances(), st.sampled_from([{}, {"open": True}, {"start": 0}, {"end": 0}]))
def test_no_obstacle_is_claimed_where_there_is_a_tour(instance, ends):
    sparse = np.where(instance[0] > 500, instance[0], np.inf), *instance[1:]
    if made(*sparse).with_ends(**ends).obstacle():
        assert optimum(*sparse, **ends) == np.inf


def test_the_fewest_clusters_come_first_and_the_length_leaves_out_the_penalty():
    """Cluster `far` meets both sets on its own, with nodes 50 apart."""
    points = [[0, 0], [1, 0], [100, 0], [100, 50]]
    rules = {"clusters": ["a", "b", "far", "far"], "sets": [0, 1, 0, 1]}
    result = tourkit.solve(Clustered.from_points(points, cluster_penalty=1000, **rules)).to_dict()
    assert (result["cost"], result["length"], sorted(result["tour"])) == (1100, 100, [2, 3])


@pytest.mark.parametrize("exact", [False, True])
def test_an_open_path_keeps_its_clusters_together(exact):
    """On a line at 0, 1, 2 and 3, the order is 0 2 1 3 or 0 2 3 1."""
    problem = Clustered.from_points([[x, 0] for x in range(4)], clusters=[0, 1, 0, 1])
    assert tourkit.solve(problem.with_ends(start=0, open=True), exact=exact).cost == 5


def test_many_clustered_points_need_no_matrix():
    points = random_points(60_000, side=10**6)
    problem = Clustered.from_points(points, clusters=(points // 10**5) @ [10, 1])
    assert tourkit.solve(problem, time_limit=3).status == "feasible"


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("file", ["ctsp/5eil51.clt", "gtsp/10att48.gtsp", "gtsp/10ftv47.gtsp"])
def test_published_optima_are_reached(data, file, exact):
    path = data / file
    tables = [*path.parent.glob("known.csv"), *path.parent.glob("computed.csv")]
    rows = [row for table in tables for row in csv.DictReader(table.read_text().splitlines())]
    cost = next(float(row["cost"]) for row in rows if row["file"] == path.name)
    result = tourkit.solve(path, exact=exact, threads=1)
    assert result.cost == cost
    assert result.status == "optimal" or not exact


def test_a_tabu_file_charges_ten_longest_edges_for_each_cluster(data):
    result = tourkit.solve(data / "tctsp/14i-9-st70-14.txt", exact=True).to_dict()
    assert (result["status"], result["cost"], result["length"]) == ("optimal", 9346, 316)
