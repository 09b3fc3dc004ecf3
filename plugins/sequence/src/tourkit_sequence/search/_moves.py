"""The moves. Each edits the trial as `here`, `there` and `variant` say, and gives its price."""

import math

from tourkit.jit import Struct, move
from tourkit_sequence.order import Order, exchange, price, relocate, reverse


class _AnyData(Struct):
    """Stands for the problem's struct, which these moves do not read."""


@move
def two_opt(_data: _AnyData, order: Order) -> float:
    """Reverse what lies between the two places, with the later of them or with the earlier."""
    first = min(order.here, order.there) + 1 - order.variant
    last = max(order.here, order.there) - order.variant
    if first < order.movable or last >= order.size or first >= last:
        return math.inf
    reverse(order, first, last)
    return price(order)


@move
def or_opt(_data: _AnyData, order: Order) -> float:
    """Move a segment that begins or ends `here`, with that end after or before `there`.

    The first two variants move one node, and each further four a segment that is one longer.
    """
    length, is_after = (order.variant + 6) >> 2, order.variant & 1
    begins_here = order.variant & 2 == 0
    first = order.here if begins_here else order.here - length + 1
    last, before = first + length - 1, order.there + is_after
    if min(first, before) < order.movable or max(last + 1, before) > order.size:
        return math.inf
    if first <= before <= last + 1:
        return math.inf
    first = relocate(order, first, last, before)
    if begins_here != is_after:
        reverse(order, first, first + length - 1)
    return price(order)


@move
def swap(_data: _AnyData, order: Order) -> float:
    """Exchange the node `here` with the one before or after `there`."""
    other = order.there - 1 + 2 * order.variant
    if other < order.movable or other >= order.size or other == order.here:
        return math.inf
    exchange(order, order.here, other)
    return price(order)
