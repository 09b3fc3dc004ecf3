"""Connected components, and the tree that holds a minimum cut for every two nodes."""

import numpy as np
from numpy.typing import ArrayLike

from tourkit.jit import Floats, Ints, Struct, kernel, zeros
from tourkit_graph.kernels.flows import Network, min_cut, on_side


class CutTree(Struct):
    """A Gomory-Hu tree for each component. The cut of a node is the subtree below it."""

    parent: Ints
    """A root is its own parent."""
    value: Floats
    order: Ints
    """The subtree of a node is the `extent[node]` nodes from `place[node]` on."""
    place: Ints
    extent: Ints


def components(size: int, tails: ArrayLike, heads: ArrayLike) -> Ints:
    """The component of each node, numbered from 0 in the order of their first nodes."""
    label = np.arange(size, dtype=np.int32)
    _label(label, np.array(tails, np.int32), np.array(heads, np.int32))
    return label


def cut_tree(network: Network) -> CutTree:
    """Gusfield's method (1990), for an undirected network that has no sinks."""
    size = network.size
    numbers = zeros(size, "parent", "order", "place", "extent")
    tree = CutTree(value=np.zeros(size), **numbers)
    _grow(tree, network)
    _arrange(tree, np.zeros(size, np.int32), np.empty(size, np.int32))
    return tree


@kernel
def _label(label: Ints, tails: Ints, heads: Ints) -> None:
    """Number the connected components from 0. Each label has to start as its own node."""
    # Until the last loop, each node points at a lower one of its component, or at itself.
    for edge in range(len(tails)):
        first, second = tails[edge], heads[edge]
        while label[first] != label[second]:
            if label[first] < label[second]:
                first, second = second, first
            above = label[first]
            label[first] = label[second]
            first = above
    count = 0
    for node in range(len(label)):
        is_first = label[node] == node
        label[node] = count if is_first else label[label[node]]
        count += is_first


@kernel
def _grow(tree: CutTree, network: Network) -> None:
    """Gusfield's construction of the Gomory-Hu tree: one minimum cut for each node."""
    parent, value = tree.parent, tree.value
    for node in range(network.size):
        parent[node] = -1
    for source in range(network.size):
        sink = parent[source]
        if sink < 0:
            min_cut(network, source, np.inf)
            for at in range(network.side_size):
                parent[network.side[at]] = source
            continue
        network.is_sink[sink] = True
        value[source] = min_cut(network, source, np.inf)
        network.is_sink[sink] = False
        for at in range(1, network.side_size):
            if parent[network.side[at]] == sink:
                parent[network.side[at]] = source
        if on_side(network, parent[sink]):
            parent[source], parent[sink] = parent[sink], source
            value[source], value[sink] = value[sink], value[source]


@kernel
def _arrange(tree: CutTree, waiting: Ints, upwards: Ints) -> None:
    """Count the subtrees from the leaves up, and then place them from the roots down."""
    size, count, placed = len(waiting), 0, 0
    for node in range(size):
        waiting[tree.parent[node]] += tree.parent[node] != node
    for start in range(size):
        node = start
        while waiting[node] == 0:
            upwards[count], waiting[node] = node, -1
            count += 1
            tree.extent[node] += 1
            if tree.parent[node] != node:
                tree.extent[tree.parent[node]] += tree.extent[node]
                node = tree.parent[node]
                waiting[node] -= 1
    next_place = waiting
    for at in range(size - 1, -1, -1):
        node = upwards[at]
        if tree.parent[node] == node:
            tree.place[node] = placed
            placed += tree.extent[node]
        else:
            tree.place[node] = next_place[tree.parent[node]]
            next_place[tree.parent[node]] += tree.extent[node]
        tree.order[tree.place[node]], next_place[node] = node, tree.place[node] + 1
