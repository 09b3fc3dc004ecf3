"""Plain reasons why a directed graph has no tour."""

from collections.abc import Sequence

import numpy as np

from tourkit.plugin import NodeId, lazy_imports
from tourkit_trigger_arc.network import Network

with lazy_imports():
    from scipy import sparse
    from scipy.sparse import csgraph


def find(network: Network, ids: Sequence[NodeId]) -> str | None:
    if (size := network.size) == 1:
        return None
    fewest = size
    for way, ends in ("leaves", network.tails), ("enters", network.heads):
        if (degrees := np.bincount(ends, minlength=size)).min() == 0:
            return f"no arc {way} node {ids[int(degrees.argmin())]}"
        fewest = min(fewest, degrees.min())
    if 2 * fewest >= size:
        return None  # Such a graph has a tour (Ghouila-Houri 1960).
    arcs = np.ones(len(network.heads)), (network.tails, network.heads)
    graph = sparse.csr_array(arcs, (size, size))
    parts, part_of = csgraph.connected_components(graph, connection="strong")
    if parts > 1:
        stranded = ids[int((part_of != part_of[0]).argmax())]
        return f"no round trip from the depot reaches node {stranded}"
    if (matched := csgraph.maximum_bipartite_matching(graph)).min() < 0:
        unmatched = ids[int(matched.argmin())]
        return f"node {unmatched} and others like it have too few nodes to come from"
    return None
