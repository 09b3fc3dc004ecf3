"""Edge assembly: a child has its mother's legs, but for some alternating cycles of its father's.

From a stop, go along the mother's leg and then back along the father's: that leads round a cycle.
Giving all its stops the father's successors leaves each stop one leg in and one out. The child
may then have subtours, which are patched in, and deliveries that come too early, which stay.
"""

from typing import Any

import numpy as np

from tourkit.jit import Ints, IntTable, Random, Struct, shuffle, step
from tourkit_pickup_delivery.search.insertion import NEVER
from tourkit_pickup_delivery.stops import NEAR, START, Legs, leg

_PATCH_NEIGHBORS = 8


class Cycle(Struct):
    """Legs as a permutation, in which `START` follows `END`."""

    successor: Ints
    predecessor: Ints


class Assembly(Struct):
    legs: Legs
    near: IntTable
    random: Random
    mother: Cycle
    father: Cycle
    child: Cycle
    cycles: int = 0
    cycle_of: Ints
    members: Ints
    first: Ints
    """Cycle `c` has the `members` from `first[c]` to `first[c + 1]`."""
    turns: Ints
    """The cycles in random order."""
    subtour_of: Ints
    order: Ints
    """The child's stops."""

    # For splicing.
    position: Ints
    is_spliced: Ints
    orphans: Ints


def new_assembly(legs: Legs, near: IntTable, random: Random) -> Assembly:
    def stops() -> Ints:
        return np.zeros(len(near), np.int32)

    def cycle() -> Cycle:
        return Cycle(successor=stops(), predecessor=stops())

    names = "cycle_of members first turns subtour_of order position is_spliced orphans"
    arrays: dict[str, Any] = {name: stops() for name in names.split()}
    return Assembly(
        legs=legs, near=near, random=random, mother=cycle(), father=cycle(), child=cycle(), **arrays
    )


@step
def link(cycle: Cycle, tail: int, head: int) -> None:
    cycle.successor[tail], cycle.predecessor[head] = head, tail


@step
def find_cycles(assembly: Assembly) -> None:
    """The two cycles along a path that the parents drive in opposite directions count as one."""
    mother, father, members = assembly.mother, assembly.father, assembly.members
    for stop in range(len(members)):
        assembly.cycle_of[stop] = -1
    assembly.cycles = at = filled = 0
    for seed in range(len(members)):
        filled = _enlist(assembly, seed, filled)
        while at < filled:
            stop = members[at]
            filled = _enlist(assembly, father.predecessor[mother.successor[stop]], filled)
            if father.predecessor[stop] == mother.successor[stop]:
                filled = _enlist(assembly, mother.successor[stop], filled)
            if father.successor[stop] == mother.predecessor[stop]:
                filled = _enlist(assembly, father.successor[stop], filled)
            at += 1
        if filled > assembly.first[assembly.cycles]:
            assembly.turns[assembly.cycles] = assembly.cycles
            assembly.cycles += 1
            assembly.first[assembly.cycles] = filled
    shuffle(assembly.random, assembly.turns, assembly.cycles)


@step
def _enlist(assembly: Assembly, stop: int, filled: int) -> int:
    agreed = assembly.mother.successor[stop] == assembly.father.successor[stop]
    if agreed or assembly.cycle_of[stop] >= 0:
        return filled
    assembly.cycle_of[stop], assembly.members[filled] = assembly.cycles, stop
    return filled + 1


@step
def assemble(assembly: Assembly, cycle: int, reach: int) -> None:
    """Make the `order` of a child from a cycle, and from the smaller ones within `reach` of it."""
    child, first = assembly.child, assembly.first
    for stop in range(len(assembly.order)):
        child.successor[stop] = assembly.mother.successor[stop]
        child.predecessor[stop] = assembly.mother.predecessor[stop]
        assembly.subtour_of[stop] = -1
    _inherit(assembly, cycle)
    for at in range(first[cycle], first[cycle + 1]):
        for rank in range(reach):
            other = assembly.cycle_of[assembly.near[assembly.members[at], rank]]
            if other >= 0 and first[other + 1] - first[other] < first[cycle + 1] - first[cycle]:
                _inherit(assembly, other)
    if _label(assembly, START, START) < len(assembly.order):
        _patch_all(assembly)
        _label(assembly, START, START)


@step
def _inherit(assembly: Assembly, cycle: int) -> None:
    for at in range(assembly.first[cycle], assembly.first[cycle + 1]):
        stop = assembly.members[at]
        if assembly.child.successor[stop] == assembly.father.successor[stop]:
            return
        link(assembly.child, stop, assembly.father.successor[stop])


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
