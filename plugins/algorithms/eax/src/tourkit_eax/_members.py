"""The tours, and how many of them hold each edge."""

import numpy as np

from tourkit.jit import Floats, Ints, IntTable, Longs, Struct, kernel, step
from tourkit_graph.kernels.entropy import entropy_terms
from tourkit_graph.kernels.weighing import tour_weight
from tourkit_graph.kernels.weights import Weights

_COUNTED = 16
"""How many different edges are counted at their lower node. Any more count as rare."""


class Members(Struct):
    nodes: int
    lengths: Longs
    order: IntTable
    position: IntTable
    links: IntTable
    """A row for each member: at 2v and 2v + 1 the neighbours of node v, the lower first."""

    edge_counts: IntTable
    """A row for each node: pairs of a higher node and the number of members with that edge."""
    entropy: Floats
    """What an edge adds to the population's entropy, by the number of members that hold it."""


def new_members(members: int, nodes: int) -> Members:
    """Room for some members, each of which has yet to be admitted."""
    return Members(
        nodes=nodes,
        lengths=np.zeros(members, np.int64),
        order=np.empty((members, nodes), np.int32),
        position=np.empty((members, nodes), np.int32),
        links=np.zeros((members, 2 * nodes), np.int32),
        edge_counts=np.zeros((nodes, 2 * _COUNTED), np.int32),
        entropy=entropy_terms(members),
    )


def admit(population: Members, member: int, tour: Ints, weights: Weights) -> None:
    """Make a tour a member, in place of the one that had that number."""
    population.order[member], population.lengths[member] = tour, tour_weight(weights, tour)
    _enrol(population, member)


@kernel
def _enrol(population: Members, member: int) -> None:
    """Work out a member's positions and links from its order, and count its edges for the old."""
    order, links, nodes = population.order, population.links, population.nodes
    for end in range(2 * nodes):
        if links[member, end] > end >> 1:
            count_edge(population, end >> 1, links[member, end], -1)
    before, node = order[member, nodes - 2], order[member, nodes - 1]
    for along in range(nodes):
        after = order[member, along]
        population.position[member, after] = along
        links[member, 2 * node], links[member, 2 * node + 1] = (
            min(before, after),
            max(before, after),
        )
        count_edge(population, node, after, 1)
        before, node = node, after


@step
def frequency(population: Members, first: int, second: int) -> int:
    """How many members hold an edge."""
    edge_counts, low, high = population.edge_counts, min(first, second), max(first, second)
    for entry in range(0, 2 * _COUNTED, 2):
        if edge_counts[low, entry] == high:
            return edge_counts[low, entry + 1]
        if edge_counts[low, entry] == 0:
            break
    return 0


@step
def count_edge(population: Members, first: int, second: int, change: int) -> None:
    """Change the number of members that hold an edge, if its lower node has room to count it."""
    edge_counts, low, high, vacant = (
        population.edge_counts,
        min(first, second),
        max(first, second),
        -1,
    )
    for entry in range(0, 2 * _COUNTED, 2):
        if edge_counts[low, entry] == high:
            edge_counts[low, entry + 1] = max(0, edge_counts[low, entry + 1] + change)
            return
        if vacant < 0 and edge_counts[low, entry + 1] == 0:
            vacant = entry
    if change > 0 and vacant >= 0:
        edge_counts[low, vacant], edge_counts[low, vacant + 1] = high, change
