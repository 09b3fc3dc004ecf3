"""A splice: a child drives a stretch of the donor's route in place of its first parent's."""

from tourkit.jit import random_below, random_fraction, step
from tourkit_pickup_delivery.crossover.assembly import Assembly
from tourkit_pickup_delivery.stops import END, START

_SHORTEST = 4


@step
def splice(assembly: Assembly) -> int:
    """Make the child's `order`, and count the `displaced`: stops that only the parent had there.

    The parents differ, and their cycles have been found.
    """
    parent, order, position = assembly.parent, assembly.order, assembly.position
    stop = START
    for at in range(len(order)):
        position[stop], assembly.is_spliced[stop] = at, False
        stop = parent.successor[stop]
    first = assembly.cycle_stops[random_below(assembly.random, assembly.first[assembly.cycles])]
    last = _end_of_stretch(assembly, first)
    stop = first
    while stop != last:
        stop = assembly.donor.successor[stop]
        assembly.is_spliced[stop] = True
    filled, stop, displaced = 0, START, 0
    for _ in range(len(order) - 1):
        if not assembly.is_spliced[stop]:
            order[filled] = stop
            filled += 1
            if position[first] < position[stop] < position[last]:
                assembly.displaced[displaced] = stop
                displaced += 1
        if stop == first:
            filled = _copy_stretch(assembly, first, last, filled)
        stop = parent.successor[stop]
    order[filled] = END
    return displaced


@step
def _end_of_stretch(assembly: Assembly, first: int) -> int:
    """A stop, at a random distance on, that both parents reach in about as many legs."""
    position, count = assembly.position, len(assembly.order)
    span = int(_SHORTEST * (count / _SHORTEST) ** random_fraction(assembly.random))
    stop, last, least = first, first, 3.0 * count
    for taken in range(1, 2 * span):
        stop = assembly.donor.successor[stop]
        if stop == START:
            break
        miss = abs(position[stop] - position[first] - taken) + random_fraction(assembly.random)
        miss += count if taken < span else 0
        if position[stop] > position[first] and miss < least:
            least, last = miss, stop
    return last


@step
def _copy_stretch(assembly: Assembly, first: int, last: int, filled: int) -> int:
    """Append the donor's stops after `first`, up to `last`, to the `order`. Give its length."""
    stop = first
    while stop != last:
        stop = assembly.donor.successor[stop]
        if stop != END:
            assembly.order[filled] = stop
            filled += 1
    return filled
