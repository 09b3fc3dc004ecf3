import re
from itertools import pairwise, permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tourkit_graph import Ends, MatrixCosts, disconnection
from tourkit_graph.kernels.blocks import blocks


@settings(max_examples=400)
@given(st.integers(0, 10**6), st.integers(2, 6), st.booleans(), st.booleans())
def test_an_obstacle_is_true_and_none_of_its_kind_is_missed(seed, size, symmetric, is_open):
    rng = np.random.default_rng(seed)
    arcs = rng.random((size, size)) < rng.uniform(0.1, 0.6)
    arcs |= arcs.T & symmetric
    start, end = (int(n) if rng.random() < 0.5 else None for n in rng.permutation(size)[:2])
    ends = Ends(start, end, open=True) if is_open else Ends()
    reason = disconnection(MatrixCosts(np.where(arcs, 1, np.inf)), range(size), ends)

    graph = nx.DiGraph(arcs)
    if is_open:
        orders = permutations(range(size))
        routes = [each for each in orders if start in (None, each[0]) and end in (None, each[-1])]
        reach = nx.floyd_warshall_numpy(graph) < np.inf
        joined = nx.is_semiconnected(graph) and (start is None or reach[start].all())
        joined = joined and (end is None or reach[:, end].all())
    else:
        routes = [(0, *rest, 0) for rest in permutations(range(1, size))]
        joined = nx.is_strongly_connected(graph) and nx.is_biconnected(graph.to_undirected())
    assert (reason is None) == joined
    if reason:
        assert not any(all(arcs[leg] for leg in pairwise(route)) for route in routes)
        one, other, *between = map(int, re.findall(r"\d+", reason))
        graph.remove_nodes_from(between)
        assert not nx.has_path(graph, one, other)
        assert "or back" not in reason or not nx.has_path(graph, other, one)


@pytest.mark.parametrize("flags", [[], ["--open"]])
@pytest.mark.parametrize(
    "table",
    [
        ",A,B,C,X,Y,Z\nA,0,1,1,,,\nB,1,0,1,,,\nC,1,1,0,,,\nX,,,,0,1,1\nY,,,,1,0,1\nZ,,,,1,1,0\n",
        "from,to,cost\nA,B,1\nB,C,1\nC,A,1\nX,Y,1\nY,Z,1\nZ,X,1\n",
    ],
    ids=["matrix", "arcs"],
)
def test_two_islands_are_infeasible_and_a_stop_on_each_is_named(table, flags, cli, saved):
    outcome = cli("solve", saved(table, "islands.csv"), "--json", *flags)
    assert (outcome.code, outcome.json["status"]) == (1, "infeasible")
    assert "no way leads from A to X" in outcome.out + outcome.err


@given(st.integers(0, 10**6), st.integers(1, 20), st.floats(0, 0.4))
def test_the_blocks_are_the_biconnected_components(seed, size, density):
    graph = nx.gnp_random_graph(size, density, seed)
    found = blocks([list(graph[node]) for node in range(size)])
    assert sorted(map(sorted, found)) == sorted(map(sorted, nx.biconnected_components(graph)))
