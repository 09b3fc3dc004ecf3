"""Edge assembly: a child has its first parent's legs, but for some AB-cycles from the donor.

From a stop, go along the parent's leg and then back along the donor's: that leads round a cycle.
Giving all its stops the donor's successors leaves each stop one leg in and one out. The child
may then have subtours, which are patched in, and deliveries that come too early, which stay.
"""

from typing import Any

import numpy as np

from tourkit.jit import Ints, IntTable, Random, Struct, shuffle, step
from tourkit_pickup_delivery.search.insertion import NEVER
from tourkit_pickup_delivery.stops import NEAR, START, Legs, leg

_PATCH_NEIGHBORS = 8


class Permutation(Struct):
    """Legs as a permutation, in which `START` follows `END`."""

    successor: Ints
    predecessor: Ints


class Assembly(Struct):
    legs: Legs
    near: IntTable
    random: Random
    parent: Permutation
    donor: Permutation
    """The second parent."""
    child: Permutation
    cycles: int = 0
    cycle_of: Ints
    cycle_stops: Ints
    first: Ints
    """Cycle `c` has the `cycle_stops` from `first[c]` to `first[c + 1]`."""
    turns: Ints
    """The cycles in random order."""
    subtour_of: Ints
    order: Ints
    """The child's stops."""

    # For splicing.
    position: Ints
    is_spliced: Ints
    displaced: Ints


def new_assembly(legs: Legs, near: IntTable, random: Random) -> Assembly:
    def stops() -> Ints:
        return np.zeros(len(near), np.int32)

    def permutation() -> Permutation:
        return Permutation(successor=stops(), predecessor=stops())

    names = "cycle_of cycle_stops first turns subtour_of order position is_spliced displaced"
    arrays: dict[str, Any] = {name: stops() for name in names.split()}
    return Assembly(
        legs=legs,
        near=near,
        random=random,
        parent=permutation(),
        donor=permutation(),
        child=permutation(),
        **arrays,
    )


@step
def link(legs: Permutation, tail: int, head: int) -> None:
    """Make `head` the successor of `tail`."""
    legs.successor[tail], legs.predecessor[head] = head, tail


@step
def find_cycles(assembly: Assembly) -> None:
    """Part the stops whose successors differ into AB-cycles, and shuffle the cycles' `turns`.

    The two cycles along a path that the parents drive in opposite directions count as one.
    """
    parent, donor, cycle_stops = assembly.parent, assembly.donor, assembly.cycle_stops
    for stop in range(len(cycle_stops)):
        assembly.cycle_of[stop] = -1
    assembly.cycles = at = filled = 0
    for seed in range(len(cycle_stops)):
        filled = _add_to_cycle(assembly, seed, filled)
        while at < filled:
            stop = cycle_stops[at]
            filled = _add_to_cycle(assembly, donor.predecessor[parent.successor[stop]], filled)
            if donor.predecessor[stop] == parent.successor[stop]:
                filled = _add_to_cycle(assembly, parent.successor[stop], filled)
            if donor.successor[stop] == parent.predecessor[stop]:
                filled = _add_to_cycle(assembly, donor.successor[stop], filled)
            at += 1
        if filled > assembly.first[assembly.cycles]:
            assembly.turns[assembly.cycles] = assembly.cycles
            assembly.cycles += 1
            assembly.first[assembly.cycles] = filled
    shuffle(assembly.random, assembly.turns, assembly.cycles)


@step
def _add_to_cycle(assembly: Assembly, stop: int, filled: int) -> int:
    """Add a stop to the open cycle, if the parents differ there and it is new. Give the count."""
    agreed = assembly.parent.successor[stop] == assembly.donor.successor[stop]
    if agreed or assembly.cycle_of[stop] >= 0:
        return filled
    assembly.cycle_of[stop], assembly.cycle_stops[filled] = assembly.cycles, stop
    return filled + 1


@step
def assemble(assembly: Assembly, cycle: int, reach: int) -> None:
    """Make the `order` of a child from a cycle, and from the smaller ones within `reach` of it."""
    child, first = assembly.child, assembly.first
    for stop in range(len(assembly.order)):
        child.successor[stop] = assembly.parent.successor[stop]
        child.predecessor[stop] = assembly.parent.predecessor[stop]
        assembly.subtour_of[stop] = -1
    _inherit(assembly, cycle)
    for at in range(first[cycle], first[cycle + 1]):
        for rank in range(reach):
            other = assembly.cycle_of[assembly.near[assembly.cycle_stops[at], rank]]
            if other >= 0 and first[other + 1] - first[other] < first[cycle + 1] - first[cycle]:
                _inherit(assembly, other)
    if _label(assembly, START, START) < len(assembly.order):
        _patch_all(assembly)
        _label(assembly, START, START)


@step
def _inherit(assembly: Assembly, cycle: int) -> None:
    """Give a cycle's stops the donor's successors, unless the child has them already."""
    for at in range(assembly.first[cycle], assembly.first[cycle + 1]):
        stop = assembly.cycle_stops[at]
        if assembly.child.successor[stop] == assembly.donor.successor[stop]:
            return
        link(assembly.child, stop, assembly.donor.successor[stop])


@step
def _label(assembly: Assembly, through: int, label: int) -> int:
    """Mark the subtour through a stop, put it in `order`, and give its size."""
    stop, size = through, 0
    while size == 0 or stop != through:
        assembly.subtour_of[stop], assembly.order[size] = label, stop
        stop, size = assembly.child.successor[stop], size + 1
    return size


@step
def _patch_all(assembly: Assembly) -> None:
    """Each patch joins a subtour to the route, or to a subtour whose turn is yet to come."""
    for stop in range(len(assembly.order)):
        if assembly.subtour_of[stop] < 0:
            size = _label(assembly, stop, stop)
            label = assembly.subtour_of[_patch(assembly, size)]
            for at in range(size):
                assembly.subtour_of[assembly.order[at]] = label


@step
def _patch(assembly: Assembly, size: int) -> int:
    """Swap the heads of a leg of the subtour in `order` and of one outside. Give its tail."""
    child, legs, subtour_of = assembly.child, assembly.legs, assembly.subtour_of
    least, inner, outer = NEVER, assembly.order[0], START
    for rank in range(min(len(assembly.near) - 1, NEAR)):
        if rank >= _PATCH_NEIGHBORS and least < NEVER:
            break
        for at in range(size):
            tail = assembly.order[at]
            head = assembly.near[tail, rank]
            if head != START and subtour_of[head] != subtour_of[tail]:
                other, following = child.predecessor[head], child.successor[tail]
                added = leg(legs, tail, head) + leg(legs, other, following)
                added -= leg(legs, tail, following) + leg(legs, other, head)
                if added < least:
                    least, inner, outer = added, tail, other
    following = child.successor[inner]
    link(child, inner, child.successor[outer])
    link(child, outer, following)
    return outer
