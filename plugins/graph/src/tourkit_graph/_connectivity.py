"""Proofs that no route visits all nodes, because the arcs do not join them well enough."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from tourkit.plugin import NodeId, check_time, lazy_imports
from tourkit_graph._costs import Costs
from tourkit_graph._ends import Ends

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np


def disconnection(costs: Costs, ids: Sequence[NodeId], ends: Ends) -> str | None:
    """An `obstacle` for a problem that visits each node once: it names a node on each side.

    A round trip needs one strong component with no cut vertex. An open path needs its strong
    components to form a chain, from that of its start to that of its end.
    """
    if costs.complete:
        return None
    arcs = np.isfinite(costs.matrix())
    components = _strong_components(arcs)
    first, last = components[0], components[-1]

    def no_way(tail: int, head: int) -> str:
        return f"the stops are not connected: no way leads from {ids[tail]} to {ids[head]}"

    for before, after in pairwise(components):
        if not arcs[np.ix_(before, after)].any():
            return f"{no_way(*sorted((min(before), min(after))))}, or back"
    if ends.open:
        if ends.start is not None and ends.start not in first:
            return no_way(ends.start, min(first))
        if ends.end is not None and ends.end not in last:
            return no_way(min(last), ends.end)
    elif len(components) > 1:
        return no_way(min(last), min(first))
    elif cut := _cut_vertex(arcs | arcs.T):
        between, one, other = (ids[node] for node in cut)
        return f"{one} and {other} are connected only through {between}, which is visited only once"
    return None


def _depth_first(arcs: NDArray[Any], root: int, unseen: NDArray[Any]) -> Iterator[list[int]]:
    """The path from the root to each node that it newly reaches, as that node is finished."""
    path, unseen[root] = [root], False
    while path:
        check_time()
        onward = arcs[path[-1]] & unseen
        if onward[node := int(onward.argmax())]:
            unseen[node] = False
            path.append(node)
        else:
            yield path
            path.pop()


def _trees(arcs: NDArray[Any], roots: Sequence[int]) -> list[list[int]]:
    """The nodes of each tree of a depth-first forest, in the order in which they are finished."""
    unseen = np.ones(len(arcs), bool)
    return [
        [path[-1] for path in _depth_first(arcs, root, unseen)] for root in roots if unseen[root]
    ]


def _strong_components(arcs: NDArray[Any]) -> list[list[int]]:
    """By Kosaraju's two searches, in topological order: no arc leads to an earlier component."""
    finished = [node for tree in _trees(arcs, range(len(arcs))) for node in tree]
    return _trees(np.ascontiguousarray(arcs.T), finished[::-1])


def _cut_vertex(edges: NDArray[Any]) -> tuple[int, int, int] | None:
    """A node of a connected graph, and two that it separates (Hopcroft and Tarjan 1973)."""
    size = len(edges)
    paths = _depth_first(edges, 0, np.ones(size, bool))
    tree = [(path[-1], path[-2], len(path) - 1) for path in paths if len(path) > 1]
    depth, low = np.zeros(size, int), np.full(size, size)
    for node, _, level in tree:
        depth[node] = level
    for node, parent, _ in tree:
        low[node] = min(low[node], depth[edges[node]].min())
        low[parent] = min(low[parent], low[node])
        if parent != 0 and low[node] >= depth[parent]:
            return parent, 0, node
    branches = [node for node, parent, _ in tree if parent == 0]
    return (0, branches[0], branches[1]) if len(branches) > 1 else None
