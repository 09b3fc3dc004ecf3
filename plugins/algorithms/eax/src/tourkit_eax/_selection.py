"""Two parents, many children, and the best of them in place of the first parent.

The best child is the one that gains most length for each bit of the population's edge entropy that
it costs. A selection is one thread's workspace.
"""

import numpy as np

from tourkit.jit import Bytes, Ints, IntTable, Longs, Random, Struct, kernel, step
from tourkit_eax._blocks import Blocks, gather, new_blocks, survey
from tourkit_eax._child import (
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
from tourkit_eax._cycles import Cycles, decompose, new_cycles
from tourkit_eax._members import Members, count_edge, frequency
from tourkit_graph.kernels.entropy import merit_of
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weights import Weights


class Selection(Struct):
    population: Members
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

    pending: IntTable
    """The changes that the population's counts of edges have yet to hear of."""
    pending_count: int = 0

    is_changed: Bytes
    new_order: Ints


def new_selection(
    population: Members, weights: Weights, near: Neighbors, children: int, seed: int
) -> Selection:
    size = population.nodes
    return Selection(
        population=population,
        cycles=new_cycles(size),
        blocks=new_blocks(size),
        child=new_child(population, weights, near),
        random=Random(state=seed),
        children=children,
        gains=np.empty(size, np.int64),
        best_changes=np.empty((4 * size, 3), np.int32),
        pending=np.empty((4 * size + 1000 * len(population.lengths), 3), np.int32),
        is_changed=np.zeros(size, np.int8),
        sizes=np.empty(size, np.int32),
        new_order=np.empty(size, np.int32),
    )


@kernel
def recombine(selection: Selection, ring: Ints, first: int, stop: int) -> None:
    """Cross some members of a ring, each with the next. No other thread touches these members."""
    for index in range(first, stop):
        a, b = ring[index], ring[index + 1 if index + 1 < len(ring) else 0]
        gain = _best_child(selection, a, b)
        if gain > 0 and selection.pending_count + selection.best_changed <= len(selection.pending):
            _replace_parent(selection)
            selection.population.lengths[a] -= gain


@kernel
def update_counts(selection: Selection) -> None:
    """Bring the counts of edges up to date, while no thread is recombining."""
    pending = selection.pending
    for row in range(selection.pending_count):
        if pending[row, NODE] < pending[row, OLD]:
            count_edge(selection.population, pending[row, NODE], pending[row, OLD], -1)
        if pending[row, NODE] < pending[row, NEW]:
            count_edge(selection.population, pending[row, NODE], pending[row, NEW], 1)
    selection.pending_count = 0


@step
def _best_child(selection: Selection, a: int, b: int) -> int:
    """The gain of the best child, whose changes are left in `best_changes`; or 0."""
    population, cycles, child = selection.population, selection.cycles, selection.child
    most = population.nodes if selection.by_blocks else selection.children
    decompose(cycles, population, a, b, most, selection.random)
    for cycle in range(cycles.count):
        selection.gains[cycle] = cycle_gain(child, cycles, cycle)
        selection.sizes[cycle] = cycles.start[cycle + 1] - cycles.start[cycle]
    if selection.by_blocks:
        survey(selection.blocks, cycles, population, a)
    child.parent, best_gain, best_score = a, 0, 0.0
    for cycle in range(min(cycles.count, selection.children)):
        if selection.by_blocks:
            _start_from_block(selection)
        elif selection.gains[cycle] > 0:
            child.gain = selection.gains[cycle]
            swap_in(child, cycles, cycle)
        # A copy of B would add nothing to the population.
        if child.changed > 0 and complete(child):
            score = merit_of(child.gain, _entropy_lost(child))
            if score > best_score and population.lengths[a] - child.gain != population.lengths[b]:
                best_gain, best_score, selection.best_changed = child.gain, score, child.changed
                for row in range(child.changed):
                    for column in range(3):
                        selection.best_changes[row, column] = child.changes[row, column]
        discard(child)
    return best_gain


@step
def _start_from_block(selection: Selection) -> None:
    """Swap in a block around the largest cycle that has not been a centre yet, if it gains."""
    cycles, child, chosen, centre = selection.cycles, selection.child, selection.blocks.chosen, 0
    for cycle in range(cycles.count):
        centre = cycle if selection.sizes[cycle] > selection.sizes[centre] else centre
    selection.sizes[centre] = 0
    gather(selection.blocks, cycles, centre, selection.random)
    edges = 0
    for cycle in range(cycles.count):
        child.gain += selection.gains[cycle] * chosen[cycle]
        edges += (cycles.start[cycle + 1] - cycles.start[cycle]) * chosen[cycle]
    # A child stays nearer to A than to B, or the two would soon be one.
    if child.gain > 0 and 2 * edges <= cycles.start[cycles.count]:
        for cycle in range(cycles.count):
            if chosen[cycle]:
                swap_in(child, cycles, cycle)


@step
def _entropy_lost(child: Child) -> float:
    """By how much the population's edge entropy would fall with the child for its parent."""
    population, changes, entropy, lost = (
        child.population,
        child.changes,
        child.population.entropy,
        0.0,
    )
    for row in range(child.changed):
        node = changes[row, NODE]
        if node < changes[row, OLD]:
            count = max(1, frequency(population, node, changes[row, OLD]))
            lost += entropy[count] - entropy[count - 1]
        if node < changes[row, NEW]:
            count = frequency(population, node, changes[row, NEW])
            lost += entropy[count] - entropy[count + 1]
    return lost


@step
def _replace_parent(selection: Selection) -> None:
    """Make the best child's changes in its parent, and write out the new order."""
    population, changes, parent = (
        selection.population,
        selection.best_changes,
        selection.child.parent,
    )
    order, position, links, size = (
        population.order,
        population.position,
        population.links,
        population.nodes,
    )
    for row in range(selection.best_changed):
        relink(selection.child, changes[row, NODE], changes[row, OLD], changes[row, NEW])
        selection.is_changed[changes[row, NODE]] = 1
        for column in range(3):
            selection.pending[selection.pending_count + row, column] = changes[row, column]
    selection.pending_count += selection.best_changed
    # Between two changed nodes the old order holds, and reading it is faster than chasing links.
    node = changes[0, NODE]
    previous, along, stride = links[parent, 2 * node], 0, 0
    for new_along in range(size):
        selection.new_order[new_along] = node
        if selection.is_changed[node]:
            selection.is_changed[node] = 0
            following = links[parent, 2 * node] + links[parent, 2 * node + 1] - previous
            along = position[parent, following]
            stride = -1 if order[parent, along + 1 if along + 1 < size else 0] == node else 1
        else:
            along += stride
            if along < 0 or along == size:
                along -= stride * size
        previous, node = node, order[parent, along]
    for along in range(size):
        order[parent, along] = selection.new_order[along]
        position[parent, selection.new_order[along]] = along
