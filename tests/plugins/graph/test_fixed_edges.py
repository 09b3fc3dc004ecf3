from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support import random_matrix
from tourkit import InputError
from tourkit_graph import Graph, MatrixCosts


def holds(tour, edges, symmetric):
    arcs = set(pairwise([*tour, tour[0]]))
    return all((a, b) in arcs or (symmetric and (b, a) in arcs) for a, b in edges)


@settings(max_examples=300)
@given(st.data(), st.integers(2, 6), st.booleans())
def test_fixed_edges_form_paths_just_when_some_tour_holds_them(data, size, symmetric):
    edges = data.draw(st.lists(st.sampled_from(list(permutations(range(size), 2))), max_size=size))
    graph = Graph(MatrixCosts(random_matrix(size, symmetric=symmetric)), edges)
    possible = any(holds(tour, edges, symmetric) for tour in permutations(range(size)))
    assert (graph.fixed_paths is not None) == possible
    if possible:
        tour = graph.honouring_fixed(np.array(data.draw(st.permutations(range(size))))).tolist()
        assert sorted(tour) == list(range(size))
        assert holds(tour, edges, symmetric)


@pytest.mark.parametrize("edge", [(1, 1), (0, 4), (-1, 2)])
def test_a_fixed_edge_joins_two_nodes(edge):
    with pytest.raises(InputError, match="two different nodes"):
        Graph(MatrixCosts(random_matrix(4)), [edge])
