import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support.truth import random_matrix, random_points, tour_cost
from tourkit.plugin import Run
from tourkit_graph.kernels.one_tree import span, sparse_one_tree
from tourkit_graph.kernels.tour import order_of
from tourkit_graph.kernels.undirected import undirected
from tourkit_lin_kernighan import LinKernighan, _regions
from tourkit_lin_kernighan._candidates import candidates_of
from tourkit_lin_kernighan._partition import merged
from tourkit_lin_kernighan._search import new_search, pursue, start
from tourkit_tsp import Tsp

seeds = st.integers(0, 10**6)


def one_tree_weight(matrix, forced=None):
    """By Kruskal's algorithm, with a forced edge taken first."""
    size = len(matrix)
    ranked = sorted(
        ((i, j) != forced, matrix[i][j], i, j) for i in range(size) for j in range(i + 1, size)
    )
    total, component = sum([w for _, w, i, _ in ranked if i == 0][:2]), list(range(size))
    for _, weight, i, j in ranked:
        if i > 0 and component[i] != component[j]:
            total += weight
            component = [component[i] if each == component[j] else each for each in component]
    return total


@given(seed=seeds, size=st.integers(4, 40), k=st.integers(2, 7), symmetric=st.booleans())
def test_the_length_that_chains_claim_is_the_tours(seed, size, k, symmetric):
    matrix = random_matrix(size, seed, symmetric=symmetric, largest=30)
    problem = Tsp.from_matrix(matrix)
    run = Run(problem, seed=seed)
    view = undirected(problem.graph, run)
    candidates = candidates_of(problem.graph, view, 5, 20, run)
    search = new_search(LinKernighan(k=k), view.weights, view.near.nodes, candidates, seed)
    start(search, view.from_graph(run.rng.permutation(size)))
    for kicks in (0, 30):
        before = search.length
        pursue(search, kicks, run)
        tour = view.to_graph(order_of(search.tour)).tolist()
        assert sorted(tour) == list(range(size))
        assert search.length == tour_cost(matrix, tour) <= before


@given(seed=seeds, size=st.integers(4, 11))
def test_the_one_tree_is_the_lightest(seed, size):
    matrix = random_matrix(size, seed, symmetric=True, largest=6)
    problem = Tsp.from_matrix(matrix)
    view = undirected(problem.graph, Run(problem))
    tree = sparse_one_tree(view.weights, view.near, np.arange(size, dtype=np.int32))
    assert span(tree) == one_tree_weight(matrix.tolist())


@given(seed=seeds)
def test_candidates_are_the_edges_that_lengthen_the_one_tree_least(seed):
    matrix = random_matrix(10, seed, symmetric=True, largest=10**6).tolist()
    problem = Tsp.from_matrix(matrix)
    run = Run(problem)
    candidates = candidates_of(problem.graph, undirected(problem.graph, run), 4, 0, run)
    for node in range(10):
        others = set(range(10)) - {node}
        alpha = {o: one_tree_weight(matrix, (min(node, o), max(node, o))) for o in others}
        assert sorted(alpha[o] for o in candidates.nodes[node, :4]) == sorted(alpha.values())[:4]


@given(seed=seeds, size=st.integers(4, 40), reversals=st.integers(0, 8))
def test_a_merged_tour_is_no_longer_than_either_parent(seed, size, reversals):
    matrix, rng = random_matrix(size, seed, symmetric=True), np.random.default_rng(seed)
    first = rng.permutation(size).astype(np.int32)
    second = first.copy()
    for begin in rng.integers(size, size=reversals):
        stretch = slice(begin, begin + rng.choice([2, 3, size // 2]))
        second[stretch] = second[stretch][::-1].copy()
    child = merged(Tsp.from_matrix(matrix).graph.weights, first, second).tolist()
    assert sorted(child) == list(range(size))
    assert tour_cost(matrix, child) <= min(tour_cost(matrix, first), tour_cost(matrix, second))


def test_merging_mends_each_parents_fault_from_the_other():
    """Round a circle the best tour is 0, 1, 2, ...; each parent has two nodes swapped."""
    angles = np.linspace(0, 2 * np.pi, 20, endpoint=False)
    problem = Tsp.from_points(np.column_stack([np.cos(angles), np.sin(angles)]))
    first, second = np.arange(20, dtype=np.int32), np.arange(20, dtype=np.int32)
    first[[3, 4]], second[[13, 14]] = (4, 3), (14, 13)
    child = merged(problem.graph.weights, first, second)
    assert set(np.diff(child) % 20) in ({1}, {19})


@pytest.mark.parametrize("threads", [1, 2])
def test_regions_keep_fixed_edges_and_come_near_the_expected_length(threads, monkeypatch):
    """Tours of many uniform points are about 0.7124 √(n A) (1 + 0.33 / √n) long at best."""
    monkeypatch.setattr(_regions, "REGION_SIZE", 8000)
    size = 20_000
    points = random_points(size, side=10**6)
    partners = [int(np.argsort(np.hypot(*(points - points[v]).T))[20]) for v in range(5)]
    problem = Tsp.from_points(points, fixed=list(enumerate(partners)))
    results = [tourkit.solve(problem, "lin_kernighan(kicks=3000)", threads=threads) for _ in "ab"]
    assert results[0].tour == results[1].tour
    assert results[0].cost < 1.025 * 0.7124 * 10**6 * size**0.5
