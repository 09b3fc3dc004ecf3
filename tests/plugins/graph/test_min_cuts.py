from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tourkit_graph.kernels.cut_tree import components, cut_tree
from tourkit_graph.kernels.flows import min_cut, new_network


@st.composite
def graphs(draw):
    rng, size = np.random.default_rng(draw(st.integers(0, 2**32))), draw(st.integers(2, 8))
    tails, heads = np.nonzero((rng.random((size, size)) < 0.3) & ~np.eye(size, dtype=bool))
    return size, tails, heads, rng.integers(1, 5, len(tails)) / 4


def border(graph, inside, directed=False):
    _, tails, heads, capacity = graph
    leaves, enters = np.isin(tails, inside), np.isin(heads, inside)
    return capacity[leaves & ~enters if directed else leaves != enters].sum()


def least_border(graph, source, sink, directed=False):
    sides = (np.flatnonzero(bits) for bits in product([0, 1], repeat=graph[0]))
    return min(border(graph, s, directed) for s in sides if source in s and sink not in s)


@given(graphs(), st.booleans())
def test_a_minimum_cut_is_the_least_of_all_borders(graph, directed):
    network = new_network(*graph, directed=directed)
    network.is_sink[0] = True
    for source in range(1, graph[0]):
        value = min_cut(network, source, np.inf)
        assert value == pytest.approx(least_border(graph, source, 0, directed))
        assert value == pytest.approx(border(graph, network.side[: network.side_size], directed))


@given(graphs())
def test_each_subtree_of_a_cut_tree_is_a_minimum_cut(graph):
    tree = cut_tree(new_network(*graph))
    for node, parent in enumerate(tree.parent):
        below = tree.order[tree.place[node] :][: tree.extent[node]]
        least = 0 if parent == node else least_border(graph, node, parent)
        assert border(graph, below) == pytest.approx(least)
        assert tree.value[node] == pytest.approx(least)


@given(graphs())
def test_nodes_share_a_component_unless_an_empty_border_parts_them(graph):
    label = components(*graph[:3])
    for first, second in combinations(range(graph[0]), 2):
        assert (label[first] == label[second]) == (least_border(graph, first, second) > 0)
