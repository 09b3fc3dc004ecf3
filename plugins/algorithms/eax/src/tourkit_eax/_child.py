"""A child, as a short list of changes to the links of its parent A.

Some AB-cycles swap edges of A for edges of B. That leaves subtours, each a set of segments of A,
and the smallest is joined to another until one is left. No tour is written out unless it is chosen.
"""

import numpy as np

from tourkit.jit import Ints, IntTable, Struct, step
from tourkit_eax._cycles import Cycles
from tourkit_eax._members import Members
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_graph.kernels.weights import Weights, weight

NODE, OLD, NEW = range(3)


class Child(Struct):
    population: Members
    weights: Weights
    near: Neighbors
    parent: int = 0
    gain: int = 0

    changes: IntTable
    """Rows of a node, the neighbour that it loses and the one that it gains."""
    changed: int = 0

    segments: int = 0
    segment_start: Ints
    """Positions in the parent, sorted. The last segment wraps round."""
    subtour: Ints
    """A forest over the segments, with a root for each subtour."""
    subtour_size: Ints

    # The subtour that is being joined, and the ranks of a node's neighbours beyond it.
    inside: Ints
    outside: Ints
    mark: Ints
    marking: int = 0


def new_child(population: Members, weights: Weights, near: Neighbors) -> Child:
    size = population.nodes
    return Child(
        population=population,
        weights=weights,
        near=near,
        changes=np.empty((4 * size, 3), np.int32),
        outside=np.empty(near.count + 1, np.int32),
        mark=np.zeros(size, np.int32),
        segment_start=np.empty(size + 1, np.int32),
        subtour=np.empty(size + 1, np.int32),
        subtour_size=np.empty(size, np.int32),
        inside=np.empty(size, np.int32),
    )


@step
def relink(child: Child, node: int, old: int, new: int) -> None:
    """Give a node of the parent a new neighbour for an old one, the lower first."""
    links, parent = child.population.links, child.parent
    kept = links[parent, 2 * node] + links[parent, 2 * node + 1] - old
    links[parent, 2 * node], links[parent, 2 * node + 1] = min(kept, new), max(kept, new)


@step
def _change(child: Child, node: int, old: int, new: int) -> None:
    """Relink a node, and note that in the undo log."""
    row = child.changed
    child.changes[row, NODE], child.changes[row, OLD], child.changes[row, NEW] = node, old, new
    child.changed += 1
    relink(child, node, old, new)


@step
def discard(child: Child) -> None:
    """Give the parent its own links back."""
    changes = child.changes
    for row in range(child.changed - 1, -1, -1):
        relink(child, changes[row, NODE], changes[row, NEW], changes[row, OLD])
    child.changed = child.segments = child.gain = 0


@step
def cycle_gain(child: Child, cycles: Cycles, cycle: int) -> int:
    """The weight of a cycle's edges of A, less that of its edges of B."""
    gain, before = 0, cycles.nodes[cycles.start[cycle + 1] - 1]
    for index in range(cycles.start[cycle], cycles.start[cycle + 1], 2):
        first, second = cycles.nodes[index], cycles.nodes[index + 1]
        gain += weight(child.weights, first, second) - weight(child.weights, before, first)
        before = second
    return gain


@step
def swap_in(child: Child, cycles: Cycles, cycle: int) -> None:
    """Replace a cycle's edges of A by its edges of B. The caller sees to the gain."""
    position, starts = child.population.position, child.segment_start
    begin, end = cycles.start[cycle], cycles.start[cycle + 1]
    for index in range(begin, end, 2):
        first, second = cycles.nodes[index], cycles.nodes[index + 1]
        _change(child, first, second, cycles.nodes[(index if index > begin else end) - 1])
        _change(child, second, first, cycles.nodes[index + 2 if index + 2 < end else begin])
        here, there = position[child.parent, first], position[child.parent, second]
        cut, at = max(here, there) if abs(here - there) == 1 else 0, child.segments
        while at > 0 and starts[at - 1] > cut:
            starts[at], at = starts[at - 1], at - 1
        starts[at] = cut
        child.segments += 1


@step
def _subtour_of(child: Child, node: int) -> int:
    """The subtour that a node is on, by a binary search for its segment."""
    along, low, count = child.population.position[child.parent, node], 0, child.segments
    while count > 1:
        half = count >> 1
        low, count = low + half * (child.segment_start[low + half] <= along), count - half
    return _root(child, low if child.segment_start[0] <= along else child.segments - 1)


@step
def _root(child: Child, segment: int) -> int:
    """The representative of a segment's subtour, in a union-find forest."""
    subtour = child.subtour
    while subtour[segment] != segment:
        subtour[segment] = subtour[subtour[segment]]
        segment = subtour[segment]
    return segment


@step
def _unite(child: Child, first: int, second: int) -> bool:
    """Make the subtours of two nodes one, and say whether they were two."""
    first, second = _subtour_of(child, first), _subtour_of(child, second)
    if first != second:
        child.subtour[first] = second
        child.subtour_size[second] += child.subtour_size[first]
    return first != second


@step
def complete(child: Child) -> bool:
    """Join the subtours into one tour. Give up, with False, once nothing is left of the gain."""
    starts, subtours = child.segment_start, child.segments
    starts[subtours] = starts[0] + child.population.nodes
    for segment in range(subtours):
        child.subtour[segment] = segment
        child.subtour_size[segment] = starts[segment + 1] - starts[segment]
    for row in range(0, child.changed, 2):
        subtours -= _unite(child, child.changes[row, NODE], child.changes[row, NEW])
    for _ in range(subtours - 1):
        smallest, size = 0, child.population.nodes
        for segment in range(child.segments):
            if child.subtour[segment] == segment and child.subtour_size[segment] < size:
                smallest, size = segment, child.subtour_size[segment]
        if not _join(child, smallest):
            return False
    return child.gain > 0


@step
def _mark(child: Child, subtour: int) -> int:
    """List and mark the nodes of a subtour, and return how many they are."""
    order, size, count = child.population.order, child.population.nodes, 0
    child.marking = (child.marking + 1) & (2**31 - 1)
    for segment in range(child.segments):
        if _root(child, segment) == subtour:
            for along in range(child.segment_start[segment], child.segment_start[segment + 1]):
                node = order[child.parent, along - size if along >= size else along]
                child.mark[node], child.inside[count] = child.marking, node
                count += 1
    return count


@step
def _join(child: Child, subtour: int) -> bool:
    """Make the cheapest exchange of two edges that joins a subtour to another."""
    links, parent, weights, near = child.population.links, child.parent, child.weights, child.near
    count, least, best = _mark(child, subtour), child.gain, (-1, -1, -1, -1)
    mark, marking = child.mark, child.marking
    for index in range(count):
        node, outsiders = child.inside[index], 0
        for rank in range(near.count):
            child.outside[outsiders] = rank
            outsiders += mark[near.nodes[node, rank]] != marking
        if outsiders == 0:
            continue
        left, right = links[parent, 2 * node], links[parent, 2 * node + 1]
        to_left, to_right = weight(weights, node, left), weight(weights, node, right)
        # No edge that closes the exchange is lighter than the lightest at its end.
        at_best = min(near.weights[left, 0] - to_left, near.weights[right, 0] - to_right)
        for outsider in range(outsiders):
            rank = child.outside[outsider]
            other = near.nodes[node, rank]
            for end in range(2 * other, 2 * other + 2):
                beyond = links[parent, end]
                opened = near.weights[node, rank] - weight(weights, other, beyond)
                if opened + at_best >= least:
                    continue
                added = opened - to_left + weight(weights, left, beyond)
                if added < least:
                    least, best = added, (node, left, other, beyond)
                added = opened - to_right + weight(weights, right, beyond)
                if added < least:
                    least, best = added, (node, right, other, beyond)
    node, partner, other, beyond = best
    if node < 0:
        return False
    _change(child, node, partner, other)
    _change(child, partner, node, beyond)
    _change(child, other, beyond, node)
    _change(child, beyond, other, partner)
    _unite(child, node, other)
    child.gain -= least
    return True
