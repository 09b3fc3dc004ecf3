"""The tours, and how many of them hold each edge."""

import numpy as np

from tourkit.jit import Floats, Ints, IntTable, Longs, Struct, kernel, step
from tourkit_graph.kernels.weighing import tour_weight
from tourkit_graph.kernels.weights import Weights

_TALLIES = 16
"""How many different edges are counted at their lower node. Any more count as rare."""


class Population(Struct):
    nodes: int
    lengths: Longs
    order: IntTable
    position: IntTable
    links: IntTable
    """A row for each member: at 2v and 2v + 1 the neighbours of node v, the lower first."""

    tallies: IntTable
    """A row for each node: pairs of a higher node and the number of members with that edge."""
    entropy: Floats
    """What an edge adds to the population's entropy, by the number of members that hold it."""


def new_population(members: int, nodes: int) -> Population:
    """Room for some members, each of which has yet to be admitted."""
    shares = np.arange(1, members + 2) / members
    return Population(
        nodes=nodes,
        lengths=np.zeros(members, np.int64),
        order=np.empty((members, nodes), np.int32),
        position=np.empty((members, nodes), np.int32),
        links=np.zeros((members, 2 * nodes), np.int32),
        tallies=np.zeros((nodes, 2 * _TALLIES), np.int32),
        entropy=np.append(0, -shares * np.log(shares)),
    )


def admit(population: Population, member: int, tour: Ints, weights: Weights) -> None:
    """Make a tour a member, in place of the one that had that number."""
    population.order[member], population.lengths[member] = tour, tour_weight(weights, tour)
    _enrol(population, member)


@kernel
def _enrol(population: Population, member: int) -> None:
    order, links, nodes = population.order, population.links, population.nodes
    for end in range(2 * nodes):
        if links[member, end] > end >> 1:
            tally(population, end >> 1, links[member, end], -1)
    before, node = order[member, nodes - 2], order[member, nodes - 1]
    for along in range(nodes):
        after = order[member, along]
        population.position[member, after] = along
        links[member, 2 * node], links[member, 2 * node + 1] = (
            min(before, after),
            max(before, after),
        )
        tally(population, node, after, 1)
        before, node = node, after


@step
def holders(population: Population, first: int, second: int) -> int:
    """How many members hold an edge."""
    tallies, low, high = population.tallies, min(first, second), max(first, second)
    for entry in range(0, 2 * _TALLIES, 2):
        if tallies[low, entry] == high:
            return tallies[low, entry + 1]
        if tallies[low, entry] == 0:
            break
    return 0


@step
def tally(population: Population, first: int, second: int, change: int) -> None:
    tallies, low, high, vacant = population.tallies, min(first, second), max(first, second), -1
    for entry in range(0, 2 * _TALLIES, 2):
        if tallies[low, entry] == high:
            tallies[low, entry + 1] = max(0, tallies[low, entry + 1] + change)
            return
        if vacant < 0 and tallies[low, entry + 1] == 0:
            vacant = entry
    if change > 0 and vacant >= 0:
        tallies[low, vacant], tallies[low, vacant + 1] = high, change
