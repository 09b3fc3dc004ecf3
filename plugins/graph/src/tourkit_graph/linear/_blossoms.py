"""Violated blossoms, by the exact method of Letchford, Reinelt and Theis (2008).

A blossom is a handle and an odd number of the edges that leave it, its teeth. Each edge across the
handle's border is charged either its value or, as a tooth, what it lacks of 1. The blossom is
violated if the charges come to less than 1. In a shrunk graph the teeth are pairs of sets, which
makes it a comb, and a tooth is also charged whatever its two sets' borders have above 2.
"""

import numpy as np

from tourkit.jit import Floats, Struct, kernel, step
from tourkit_graph.kernels.cut_tree import CutTree, cut_tree
from tourkit_graph.kernels.flows import Network, new_network
from tourkit_graph.linear._cuts import Cuts, add_group, close_cut, close_set
from tourkit_graph.linear._support import Groups, Support

_VIOLATED = 1 - 2e-3


class _Search(Struct):
    graph: Network
    degrees: Floats
    groups: Groups
    tree: CutTree
    start: int = 0
    end: int = 0
    """The handle is this stretch of the tree's order."""


def find(support: Support, cuts: Cuts) -> None:
    """The best handles are among the cuts of a Gomory-Hu tree for the lesser charges."""
    if support.size < 6:
        return
    values, degrees = support.values, support.degrees
    charges = np.minimum(values, degrees[support.tails] + degrees[support.heads] - 3 - values)
    real = charges > 1e-7
    tree = cut_tree(
        new_network(support.size, support.tails[real], support.heads[real], charges[real])
    )
    graph = support.network(values)
    _try_handles(_Search(graph=graph, degrees=degrees, groups=support.groups, tree=tree), cuts)


@kernel
def _try_handles(search: _Search, cuts: Cuts) -> None:
    """Try each light cut of the tree as a handle, and add the blossoms that are violated."""
    tree = search.tree
    for node in range(search.graph.size):
        if tree.value[node] < _VIOLATED and tree.extent[node] >= 3:
            search.start, search.end = tree.place[node], tree.place[node] + tree.extent[node]
            charge, teeth, switched = _cheapest_teeth(search)
            if charge < _VIOLATED and teeth >= 3:
                _add_blossom(search, switched, cuts)


@step
def _leaves_handle(search: _Search, arc: int) -> bool:
    """Whether an arc from a node of the handle ends outside it."""
    return not search.start <= search.tree.place[search.graph.heads[arc]] < search.end


@step
def _saving(search: _Search, node: int, arc: int) -> float:
    """By how much an edge's charge falls if it becomes a tooth."""
    degrees = search.degrees[node] + search.degrees[search.graph.heads[arc]]
    return 2 * search.graph.capacity[arc] + 3 - degrees


@step
def _cheapest_teeth(search: _Search) -> tuple[float, int, int]:
    """The least charge, the number of teeth, and the arc (or -1) switched to make that odd."""
    graph, charge, teeth, closest, regret = search.graph, 0.0, 0, -1, np.inf
    for at in range(search.start, search.end):
        node = search.tree.order[at]
        for arc in range(graph.first[node], graph.first[node + 1]):
            if _leaves_handle(search, arc):
                saving = _saving(search, node, arc)
                charge += graph.capacity[arc] - max(saving, 0.0)
                teeth += saving > 0
                if abs(saving) < abs(regret):
                    closest, regret = arc, saving
    if teeth % 2 == 1:
        return charge, teeth, -1
    return charge + abs(regret), teeth - 1 if regret > 0 else teeth + 1, closest


@step
def _add_blossom(search: _Search, switched: int, cuts: Cuts) -> None:
    """Add the handle, and as teeth the edges that save, with the `switched` arc reversed."""
    graph, order = search.graph, search.tree.order
    for at in range(search.start, search.end):
        add_group(cuts, search.groups, order[at])
    close_set(cuts)
    for at in range(search.start, search.end):
        node = order[at]
        for arc in range(graph.first[node], graph.first[node + 1]):
            if _leaves_handle(search, arc) and (_saving(search, node, arc) > 0) != (
                arc == switched
            ):
                add_group(cuts, search.groups, node)
                add_group(cuts, search.groups, graph.heads[arc])
                close_set(cuts)
    close_cut(cuts)
