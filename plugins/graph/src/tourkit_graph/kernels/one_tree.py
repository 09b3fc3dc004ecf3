"""Minimum 1-trees of a sparse graph, and the ascent that bends them towards a tour.

A 1-tree is a spanning tree of all nodes but node 0, and two edges at node 0. A penalty on a node
is added to each of its edges: that shifts all tours alike, but not all 1-trees (Held and Karp
1971). The bound holds for the sparse graph only.
"""

import math

import numpy as np

from tourkit.jit import Floats, Ints, Struct, kernel, step
from tourkit.plugin import Run
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weighing import weigh
from tourkit_graph.kernels.weights import Weights

_FIRST_STEP, _LAST_STEP = 0.1, 0.002
"""In mean edges of the tour."""
_MOMENTUM = 0.6


class OneTree(Struct):
    tails: Ints
    heads: Ints
    """Each edge once, with its tail below its head."""
    lengths: Floats
    penalty: Floats

    chosen: Ints
    """The n edges of the 1-tree. The first two are those at node 0, the lighter one first."""
    degree: Ints

    # Borůvka's algorithm: the edges that still join two components, and the components.
    live: Ints
    live_tails: Ints
    live_heads: Ints
    live_lengths: Floats
    leader: Ints
    number: Ints
    lightest: Ints
    least: Floats


def sparse_one_tree(
    weights: Weights, near: Neighbors, tour: Ints, has_hub: bool = False
) -> OneTree:
    """An empty 1-tree over the edges of neighbour lists and of a tour, which keeps it connected.

    A hub is in no list, but as node 0 it gets all its edges and still has only two.
    """
    size, successor = weights.size, np.empty(weights.size, np.int32)
    successor[tour] = np.roll(tour, -1)
    tails, heads = np.empty((2, size * (near.count + 1)), np.int32)
    edges = _list_edges(near, successor, tails, heads)
    tails, heads = tails[:edges], heads[:edges]
    if has_hub:
        others = np.arange(1, size, dtype=np.int32)
        tails, heads = np.append(0 * others, tails[tails > 0]), np.append(others, heads[tails > 0])
        edges = len(tails)
    return OneTree(
        tails=tails,
        heads=heads,
        lengths=weigh(weights, tails, heads).astype(np.float64),
        penalty=np.zeros(size),
        least=np.empty(size),
        live_lengths=np.empty(edges),
        live=np.empty(edges, np.int32),
        live_tails=np.empty(edges, np.int32),
        live_heads=np.empty(edges, np.int32),
        chosen=np.empty(size, np.int32),
        degree=np.empty(size, np.int32),
        leader=np.empty(size, np.int32),
        number=np.empty(size, np.int32),
        lightest=np.empty(size, np.int32),
    )


@step
def _lists(near: Neighbors, node: int, other: int) -> bool:
    """Whether a node's list holds another node."""
    listed = False
    for rank in range(near.count):
        listed |= near.nodes[node, rank] == other
    return listed


@kernel
def _list_edges(near: Neighbors, successor: Ints, tails: Ints, heads: Ints) -> int:
    """Write out each edge of the lists and of a tour once, and count them."""
    edges = 0
    for node in range(len(successor)):
        for rank in range(near.count + 1):
            other = successor[node] if rank == near.count else near.nodes[node, rank]
            if rank == near.count:
                is_new = not _lists(near, node, other) and not _lists(near, other, node)
            else:
                is_new = node < other or not _lists(near, other, node)
            tails[edges], heads[edges] = min(node, other), max(node, other)
            edges += is_new
    return edges


def ascend(tree: OneTree, mean_edge: float, iterations: int, run: Run) -> float:
    """Raise the bound by subgradient steps, leave the tree at the best one, and return it."""
    best, best_penalty = -math.inf, tree.penalty.copy()
    direction = np.zeros_like(tree.penalty)
    for size in np.geomspace(_FIRST_STEP, _LAST_STEP, iterations) * mean_edge:
        if (bound := span(tree)) > best:
            best, best_penalty[:] = bound, tree.penalty
        if run.should_stop:
            return best
        if _climb(tree, direction, size):
            break
    tree.penalty[:] = best_penalty
    return span(tree)


@kernel
def _climb(tree: OneTree, direction: Floats, size: float) -> bool:
    """Penalise the nodes with too many edges. Say whether the 1-tree was a tour already."""
    is_tour = True
    for node in range(len(direction)):
        excess = tree.degree[node] - 2
        is_tour &= excess == 0
        direction[node] = _MOMENTUM * direction[node] + excess
        tree.penalty[node] += size * direction[node]
    return is_tour


@step
def penalised(tree: OneTree, edge: int) -> float:
    """An edge's length with the penalties of both its ends."""
    return tree.lengths[edge] + tree.penalty[tree.tails[edge]] + tree.penalty[tree.heads[edge]]


@kernel
def span(tree: OneTree) -> float:
    """Find the minimum 1-tree under the present penalties, and return its bound."""
    size, live, first, second = len(tree.penalty), 0, -1, -1
    for edge in range(len(tree.tails)):
        length = penalised(tree, edge)
        if tree.tails[edge] > 0:
            tree.live[live], tree.live_lengths[live] = edge, length
            tree.live_tails[live], tree.live_heads[live] = tree.tails[edge], tree.heads[edge]
            live += 1
        elif first < 0 or length < penalised(tree, first):
            first, second = edge, first
        elif second < 0 or length < penalised(tree, second):
            second = edge
    tree.chosen[0], tree.chosen[1] = first, second
    components, chosen = size, 2
    while live > 0:
        chosen = _hook(tree, components, live, chosen)
        components, live = _contract(tree, components, live)
    bound = 0.0
    for node in range(size):
        tree.degree[node] = 0
    for node in range(size):
        edge = tree.chosen[node]
        tree.degree[tree.tails[edge]] += 1
        tree.degree[tree.heads[edge]] += 1
        bound += penalised(tree, edge) - 2 * tree.penalty[node]
    return bound


@step
def _hook(tree: OneTree, components: int, live: int, chosen: int) -> int:
    """Let each component follow the one at the far end of its lightest edge."""
    least, lightest, leader = tree.least, tree.lightest, tree.leader
    for component in range(components):
        least[component], lightest[component] = math.inf, -1
    for edge in range(live):
        tail, head, length = tree.live_tails[edge], tree.live_heads[edge], tree.live_lengths[edge]
        # Written without branches, which would be mispredicted half the time.
        lightest[tail] += (edge - lightest[tail]) * (length < least[tail])
        lightest[head] += (edge - lightest[head]) * (length < least[head])
        least[tail] = length if length < least[tail] else least[tail]
        least[head] = length if length < least[head] else least[head]
    for component in range(components):
        edge, leader[component] = lightest[component], component
        if edge >= 0:
            other = tree.live_tails[edge] + tree.live_heads[edge] - component
            if lightest[other] != edge or other < component:
                leader[component], tree.chosen[chosen] = other, tree.live[edge]
                chosen += 1
    return chosen


@step
def _contract(tree: OneTree, components: int, live: int) -> tuple[int, int]:
    """Number the merged components from 0, and drop the edges inside them."""
    leader, number, merged, kept = tree.leader, tree.number, 0, 0
    for component in range(components):
        number[component] = merged
        merged += leader[component] == component
    for component in range(components):
        root = component
        while leader[root] != root:
            leader[root] = leader[leader[root]]
            root = leader[root]
        number[component] = number[root]
    for edge in range(live):
        tail, head = number[tree.live_tails[edge]], number[tree.live_heads[edge]]
        tree.live[kept], tree.live_lengths[kept] = tree.live[edge], tree.live_lengths[edge]
        tree.live_tails[kept], tree.live_heads[kept] = tail, head
        kept += tail != head
    return merged, kept
