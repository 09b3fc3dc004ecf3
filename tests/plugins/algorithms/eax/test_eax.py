from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support.truth import brute_force, random_matrix, random_points, tour_cost
from tourkit.plugin import Run
from tourkit_eax._members import admit, new_members
from tourkit_eax._selection import new_selection, recombine, update_counts
from tourkit_graph.kernels.undirected import undirected
from tourkit_tsp import Tsp


def edges(tour):
    return {frozenset(edge) for edge in zip(tour, np.roll(tour, -1), strict=True)}


@given(seed=st.integers(0, 10**6), size=st.integers(5, 60), by_blocks=st.booleans())
def test_children_are_tours_of_the_length_that_was_worked_out(seed, size, by_blocks):
    """No child is written out to be measured, so this measures them. Few values make many ties."""
    matrix, rng = random_matrix(size, seed, symmetric=True, largest=9), np.random.default_rng(seed)
    problem = Tsp.from_matrix(matrix)
    view, population = undirected(problem.graph, Run(problem)), new_members(6, size)
    for member in range(6):
        admit(population, member, rng.permutation(size), view.weights)
    selection = new_selection(population, view.weights, view.near, 10, seed)
    selection.by_blocks = by_blocks
    for _ in range(8):
        before = population.lengths.copy()
        recombine(selection, rng.permutation(6).astype(np.int32), 0, 6)
        update_counts(selection)
        assert (population.lengths <= before).all()
    for member, tour in enumerate(population.order.tolist()):
        assert population.position[member, tour].tolist() == list(range(size))
        assert population.lengths[member] == tour_cost(matrix, tour)
        links = population.links[member].tolist()
        assert {frozenset((end // 2, node)) for end, node in enumerate(links)} == edges(tour)
    edge_counts = {
        frozenset((node, other)): count
        for node, row in enumerate(population.edge_counts.tolist())
        for other, count in zip(row[::2], row[1::2], strict=True)
        if count
    }
    assert edge_counts == Counter(
        edge for tour in population.order.tolist() for edge in edges(tour)
    )


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("size", range(1, 10))
def test_random_founders_breed_the_optimum(size, symmetric):
    matrix = random_matrix(size, size, symmetric=symmetric)
    result = tourkit.solve(Tsp.from_matrix(matrix), "eax(founders=[random])", threads=1)
    assert result.cost == brute_force(matrix)


@pytest.mark.parametrize("threads", [1, 2])
def test_crossover_alone_finds_the_best_tour_of_a_grid(threads):
    """An even grid has a tour of unit edges, and no edge is shorter."""
    grid = np.argwhere(np.ones((12, 10)))
    result = tourkit.solve(grid, "eax(founders=[random], population=100)", threads=threads)
    assert result.cost == 120


@pytest.mark.parametrize("threads", [1, 3])
def test_the_seed_and_the_threads_decide_the_tour(threads):
    points = random_points(300)
    tours = [tourkit.solve(points, "eax(rounds=2)", threads=threads).tour for _ in range(2)]
    assert tours[0] == tours[1]


def test_fixed_edges_survive_breeding():
    fixed = [(0, 1), (1, 2), (10, 50), (30, 70)]
    result = tourkit.solve(Tsp.from_points(random_points(80), fixed=fixed), "eax")
    assert set(map(frozenset, fixed)) <= edges(result.tour)


def test_with_no_time_it_still_gives_a_tour():
    result = tourkit.solve(random_points(200), "eax", time_limit=0)
    assert sorted(result.tour) == list(range(200))


def test_it_needs_a_founder():
    with pytest.raises(tourkit.PipelineError, match="at least one founder"):
        tourkit.solve(random_points(9), "eax(founders=[])")


@pytest.mark.parametrize(
    ("file", "optimum"), [("tsplib/rat783.tsp", 8806), ("atsp/ftv170.atsp", 2755)]
)
def test_it_reaches_published_optima(data, file, optimum):
    assert tourkit.solve(data / file, "eax(rounds=6)", target=optimum, threads=1).cost == optimum
