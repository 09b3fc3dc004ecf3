"""Two parents, many children, and the best of them in place of the first parent.

The best child is the one that gains most length for each bit of the population's edge entropy that
it costs. A breeder is one thread's workspace.
"""

import numpy as np

from tourkit.jit import Bytes, Ints, IntTable, Longs, Random, Struct, kernel, step
from tourkit_eax._kernels.blocks import Blocks, gather, new_blocks, survey
from tourkit_eax._kernels.child import (
    NEW,
    NODE,
    OLD,
    Child,
    complete,
    cycle_gain,
    discard,
    new_child,
    relink,
    swap_in,
)
from tourkit_eax._kernels.cycles import Cycles, decompose, new_cycles
from tourkit_eax._kernels.population import Population, holders, tally
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weights import Weights

_NO_LOSS = 1e-9


class Breeder(Struct):
    population: Population
    cycles: Cycles
    blocks: Blocks
    child: Child
    random: Random
    children: int
    by_blocks: bool = False

    gains: Longs
    sizes: Ints
    best_changes: IntTable
    best_changed: int = 0

    births: IntTable
    """The changes that the population's tallies have yet to hear of."""
    born: int = 0

    is_changed: Bytes
    new_order: Ints


def new_breeder(
    population: Population, weights: Weights, near: Neighbors, children: int, seed: int
) -> Breeder:
    size = population.nodes
    return Breeder(
        population=population,
        cycles=new_cycles(size),
        blocks=new_blocks(size),
        child=new_child(population, weights, near),
        random=Random(state=seed),
        children=children,
        gains=np.empty(size, np.int64),
        best_changes=np.empty((4 * size, 3), np.int32),
        births=np.empty((4 * size + 1000 * len(population.lengths), 3), np.int32),
        is_changed=np.zeros(size, np.int8),
        sizes=np.empty(size, np.int32),
        new_order=np.empty(size, np.int32),
    )


@kernel
def breed(breeder: Breeder, ring: Ints, first: int, stop: int) -> None:
    """Mate some members of a ring, each with the next. No other thread touches these members."""
    for index in range(first, stop):
        a, b = ring[index], ring[index + 1 if index + 1 < len(ring) else 0]
        gain = _best_child(breeder, a, b)
        if gain > 0 and breeder.born + breeder.best_changed <= len(breeder.births):
            _replace_parent(breeder)
            breeder.population.lengths[a] -= gain


@kernel
def register(breeder: Breeder) -> None:
    """Bring the tallies up to date, while no thread is breeding."""
    births = breeder.births
    for row in range(breeder.born):
        if births[row, NODE] < births[row, OLD]:
            tally(breeder.population, births[row, NODE], births[row, OLD], -1)
        if births[row, NODE] < births[row, NEW]:
            tally(breeder.population, births[row, NODE], births[row, NEW], 1)
    breeder.born = 0


@step
def _best_child(breeder: Breeder, a: int, b: int) -> int:
    """The gain of the best child, whose changes are left in `best_changes`; or 0."""
    population, cycles, child = breeder.population, breeder.cycles, breeder.child
    most = population.nodes if breeder.by_blocks else breeder.children
    decompose(cycles, population, a, b, most, breeder.random)
    for cycle in range(cycles.count):
        breeder.gains[cycle] = cycle_gain(child, cycles, cycle)
        breeder.sizes[cycle] = cycles.start[cycle + 1] - cycles.start[cycle]
    if breeder.by_blocks:
        survey(breeder.blocks, cycles, population, a)
    child.parent, best_gain, best_score = a, 0, 0.0
    for cycle in range(min(cycles.count, breeder.children)):
        if breeder.by_blocks:
            _start_from_block(breeder)
        elif breeder.gains[cycle] > 0:
            child.gain = breeder.gains[cycle]
            swap_in(child, cycles, cycle)
        # A copy of B would add nothing to the population.
        if child.changed > 0 and complete(child):
            score = child.gain / max(_NO_LOSS, _entropy_lost(child))
            if score > best_score and population.lengths[a] - child.gain != population.lengths[b]:
                best_gain, best_score, breeder.best_changed = child.gain, score, child.changed
                for row in range(child.changed):
                    for column in range(3):
                        breeder.best_changes[row, column] = child.changes[row, column]
        discard(child)
    return best_gain


@step
def _start_from_block(breeder: Breeder) -> None:
    """Swap in a block around the largest cycle that has not been a centre yet, if it gains."""
    cycles, child, chosen, centre = breeder.cycles, breeder.child, breeder.blocks.chosen, 0
    for cycle in range(cycles.count):
        centre = cycle if breeder.sizes[cycle] > breeder.sizes[centre] else centre
    breeder.sizes[centre] = 0
    gather(breeder.blocks, cycles, centre, breeder.random)
    edges = 0
    for cycle in range(cycles.count):
        child.gain += breeder.gains[cycle] * chosen[cycle]
        edges += (cycles.start[cycle + 1] - cycles.start[cycle]) * chosen[cycle]
    # A child stays nearer to A than to B, or the two would soon be one.
    if child.gain > 0 and 2 * edges <= cycles.start[cycles.count]:
        for cycle in range(cycles.count):
            if chosen[cycle]:
                swap_in(child, cycles, cycle)


@step
def _entropy_lost(child: Child) -> float:
    population, changes, entropy, lost = (
        child.population,
        child.changes,
        child.population.entropy,
        0.0,
    )
    for row in range(child.changed):
        node = changes[row, NODE]
        if node < changes[row, OLD]:
            count = max(1, holders(population, node, changes[row, OLD]))
            lost += entropy[count] - entropy[count - 1]
        if node < changes[row, NEW]:
            count = holders(population, node, changes[row, NEW])
            lost += entropy[count] - entropy[count + 1]
    return lost


@step
def _replace_parent(breeder: Breeder) -> None:
    population, changes, parent = breeder.population, breeder.best_changes, breeder.child.parent
    order, position, links, size = (
        population.order,
        population.position,
        population.links,
        population.nodes,
    )
    for row in range(breeder.best_changed):
        relink(breeder.child, changes[row, NODE], changes[row, OLD], changes[row, NEW])
        breeder.is_changed[changes[row, NODE]] = 1
        for column in range(3):
            breeder.births[breeder.born + row, column] = changes[row, column]
    breeder.born += breeder.best_changed
    # Between two changed nodes the old order holds, and reading it is faster than chasing links.
    node = changes[0, NODE]
    previous, along, stride = links[parent, 2 * node], 0, 0
    for new_along in range(size):
        breeder.new_order[new_along] = node
        if breeder.is_changed[node]:
            breeder.is_changed[node] = 0
            following = links[parent, 2 * node] + links[parent, 2 * node + 1] - previous
            along = position[parent, following]
            stride = -1 if order[parent, along + 1 if along + 1 < size else 0] == node else 1
        else:
            along += stride
            if along < 0 or along == size:
                along -= stride * size
        previous, node = node, order[parent, along]
    for along in range(size):
        order[parent, along] = breeder.new_order[along]
        position[parent, breeder.new_order[along]] = along
