"""A child of two orders of the sets, by edge assembly (Nagata and Kobayashi 2013).

Set `s` has the ports `2s`, where the tour arrives, and `2s + 1`, where it leaves. A tour pairs all
ports off, so the edges in which two tours differ form AB-cycles, which alternate between them. A
child takes the donor's edges along one such cycle, and joins the subtours that this leaves.
"""

from __future__ import annotations

import numpy as np

from tourkit.jit import Bytes, Ints, Random, Struct, random_below, shuffle, step
from tourkit_clustered.search.nearness import Nearness
from tourkit_clustered.search.ring import Ring, arc, is_border

_REACH = 10
"""A subtour is joined to one of so many nearest sets."""


class Assembly(Struct):
    nearness: Nearness
    random: Random
    own: Ints
    """By port: the port that it is paired with in the parent, the donor and the child."""
    given: Ints
    child: Ints
    is_turned: Bytes
    """By set: whether the donor's ports count the other way round."""
    is_traced: Bytes
    starts: Ints
    """A port of each AB-cycle."""
    subtour: Ints
    """By set: the lowest set on its subtour of the child."""


def new_assembly(sets: int, nearness: Nearness, seed: int) -> Assembly:
    return Assembly(
        nearness=nearness,
        random=Random(state=seed),
        own=np.empty(2 * sets, np.int32),
        given=np.empty(2 * sets, np.int32),
        child=np.empty(2 * sets, np.int32),
        is_turned=np.zeros(sets, np.int8),
        is_traced=np.zeros(2 * sets, np.int8),
        starts=np.empty(sets, np.int32),
        subtour=np.empty(sets, np.int32),
    )


@step
def align(assembly: Assembly, parent: Ring, donor: Ring) -> None:
    """Give each edge that both tours have the same ports in both. Elsewhere chance decides."""
    is_turned = assembly.is_turned
    for each in range(parent.size if parent.layout.weights.symmetric else 0):
        before, after = parent.before[each], parent.after[each]
        if before == donor.before[each] or after == donor.after[each]:
            is_turned[each] = False
        elif before == donor.after[each] or after == donor.before[each]:
            is_turned[each] = True
        else:
            is_turned[each] = random_below(assembly.random, 2)
    for each in range(parent.size):
        _pair(assembly.own, 2 * each + 1, 2 * parent.after[each])
        after = donor.after[each]
        _pair(assembly.given, 2 * each + 1 - is_turned[each], 2 * after + is_turned[after])


@step
def find_cycles(assembly: Assembly) -> int:
    """Fill `starts` in random order, and count them."""
    own, given, is_traced, count = assembly.own, assembly.given, assembly.is_traced, 0
    for port in range(len(own)):
        is_traced[port] = own[port] == given[port]
    for start in range(len(own)):
        if not is_traced[start]:
            assembly.starts[count], count, port = start, count + 1, start
            while not is_traced[port]:
                is_traced[port] = is_traced[own[port]] = True
                port = given[own[port]]
    shuffle(assembly.random, assembly.starts, count)
    return count


@step
def assemble(assembly: Assembly, parent: Ring, start: int) -> bool:
    """Make the `child` of the cycle through a port. Say whether it became one tour."""
    own, given, child = assembly.own, assembly.given, assembly.child
    for port in range(len(own)):
        child[port] = own[port]
    port = own[start]
    while child[port] != given[port]:
        _pair(child, port, given[port])
        port = own[given[port]]
    while True:
        smallest = _smallest_subtour(assembly)
        if smallest < 0 or not _join(assembly, parent, smallest):
            return smallest < 0


@step
def _smallest_subtour(assembly: Assembly) -> int:
    """Label the subtours. Give -1 if there is only one."""
    subtour, smallest, fewest = assembly.subtour, -1, len(assembly.subtour)
    for each in range(len(subtour)):
        subtour[each] = -1
    for first in range(len(subtour)):
        port, size = 2 * first + 1, 0
        while subtour[port >> 1] < 0:
            subtour[port >> 1], size = first, size + 1
            port = assembly.child[port] ^ 1
        if 0 < size < fewest:
            smallest, fewest = first, size
    return smallest


@step
def _join(assembly: Assembly, parent: Ring, first: int) -> bool:
    """Exchange an edge of a subtour and one beside it, as cheaply as the parent's nodes allow.

    An exchange that leaves fewer borders between clusters comes before any that is cheaper.
    """
    child, nearness, symmetric = assembly.child, assembly.nearness, parent.layout.weights.symmetric
    least, inside, outside = (2**62, 0), -1, -1
    for each in range(first, parent.size):
        for rank in range(min(_REACH, nearness.listed) if assembly.subtour[each] == first else 0):
            other = nearness.near[each, rank]
            for sides in range(4 if assembly.subtour[other] != first else 0):
                here, there = 2 * each + (sides & 1), 2 * other + (sides >> 1)
                if symmetric or (here ^ there) & 1:
                    change = _change(child, parent, here, there)
                    if change < least:
                        least, inside, outside = change, here, there
    if inside >= 0:
        _pair(child, child[inside], child[outside])
        _pair(child, inside, outside)
    return inside >= 0


@step
def _change(child: Ints, parent: Ring, here: int, there: int) -> tuple[int, int]:
    """The borders and the weight that it adds to pair two ports, and to pair their partners."""
    borders = 0
    if parent.visited > 1:
        borders += _border(parent, here, there) + _border(parent, child[here], child[there])
        borders -= _border(parent, here, child[here]) + _border(parent, there, child[there])
    added = _edge(parent, here, there) + _edge(parent, child[here], child[there])
    return borders, added - _edge(parent, here, child[here]) - _edge(parent, there, child[there])


@step
def _border(parent: Ring, port: int, other: int) -> int:
    """1 if the edge between two ports joins two of the parent's clusters, and else 0."""
    return is_border(parent, port >> 1, other >> 1)


@step
def _edge(parent: Ring, port: int, other: int) -> int:
    """The weight of the edge between two ports at the parent's nodes, from the one that leaves."""
    tail, head = (port, other) if port & 1 else (other, port)
    return arc(parent, tail >> 1, head >> 1)


@step
def _pair(partner: Ints, port: int, other: int) -> None:
    """Make an edge of two ports."""
    partner[port], partner[other] = other, port
