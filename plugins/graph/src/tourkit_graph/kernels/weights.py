"""Costs as kernels see them: 64-bit integers, whatever the instance has.

Fractional costs are scaled by a power of two and rounded, so no search can loop over the noise of
floats. A missing arc weighs `big` and a fixed edge `-big`, more than any tour can make up for: a
search that shortens its tour honours both without knowing of them.
"""

import math

from tourkit.jit import FloatTable, Ints, IntTable, Longs, LongTable, Struct, kernel, step
from tourkit_graph._metrics import EARTH_RADIUS, TSPLIB_RADIUS

MATRIX, DOUBLED, PLANE, SPACE, ATT, MANHATTAN, MAXIMUM, XRAY1, XRAY2, GEO, GEOM = range(11)
GREAT_CIRCLE = 11

HEADROOM = 128
"""A tour's weight can be multiplied by this and still fit in 63 bits."""


class Weights(Struct):
    """The weight of an arc is its cost times `scale`, as an integer."""

    size: int
    symmetric: bool
    formula: int
    matrix: LongTable
    points: FloatTable
    scale: float
    rounds_up: bool
    rounding: float
    """What is added to a distance before it is cut to an integer, unless it `rounds_up`."""
    big: int
    partners: IntTable
    """Two a node: the other ends of its fixed edges, or -1. Empty if the matrix shows them."""
    offset: int
    """What to add to a feasible tour's weight to take back the `-big` of its fixed edges."""
    groups: Ints
    penalty: int
    """What an arc between two groups adds. `groups` is empty if the matrix shows them."""
    hub: int
    """The node whose arcs are free, or -1. A matrix shows that by itself."""
    is_adjusted: bool
    """Whether there is more to a weight than the formula: partners, groups or a hub."""


@step
def weight(weights: Weights, tail: int, head: int) -> int:
    """The weight of one arc."""
    added = 0
    if weights.is_adjusted:
        partners, groups = weights.partners, weights.groups
        if len(partners) > 0 and (partners[tail, 0] == head or partners[tail, 1] == head):
            return -weights.big
        added = weights.penalty if len(groups) > 0 and groups[tail] != groups[head] else 0
        if tail == weights.hub or head == weights.hub:
            return added
    if weights.formula == MATRIX:
        return added + weights.matrix[tail, head]
    if weights.formula == PLANE:
        east = weights.points[tail, 0] - weights.points[head, 0]
        north = weights.points[tail, 1] - weights.points[head, 1]
        distance = math.sqrt(east * east + north * north)
    elif weights.formula == DOUBLED:
        return _doubled(weights, tail, head)
    else:
        distance = _distance(weights, tail, head)
    distance *= weights.scale
    return added + (math.ceil(distance) if weights.rounds_up else int(distance + weights.rounding))


@step
def _doubled(weights: Weights, first: int, second: int) -> int:
    """An edge's weight where each node is an entrance 2v and an exit 2v + 1."""
    if first >> 1 == second >> 1:
        return -weights.big
    if first & 1 == second & 1:
        return weights.big
    return (
        weights.matrix[first >> 1, second >> 1]
        if first & 1
        else weights.matrix[second >> 1, first >> 1]
    )


@step
def _distance(weights: Weights, tail: int, head: int) -> float:
    """The distance between two points by the metric's formula, before any rounding."""
    points, formula = weights.points, weights.formula
    first = points[tail, 0] - points[head, 0]
    second = points[tail, 1] - points[head, 1]
    if formula == GEO:
        across, together = math.cos(second), math.cos(points[tail, 0] + points[head, 0])
        cosine = 0.5 * ((1 + across) * math.cos(first) - (1 - across) * together)
        return TSPLIB_RADIUS * math.acos(max(-1.0, min(1.0, cosine)))
    if formula == GEOM:
        far, near = math.sin(second / 2) ** 2, math.cos(second / 2) ** 2
        together = points[tail, 0] + points[head, 0]
        east = math.cos(points[head, 0]) * math.sin(second)
        north = math.sin(together) * far - math.sin(first) * near
        cosine = math.cos(first) * near - math.cos(together) * far
        return 1000 * TSPLIB_RADIUS * math.atan2(math.sqrt(east * east + north * north), cosine)
    first, second, third = abs(first), abs(second), abs(points[tail, 2] - points[head, 2])
    if formula == MANHATTAN:
        return first + second + third
    if formula == MAXIMUM:
        return max(first, max(second, third))
    if formula == XRAY1:
        return 100 * max(min(first, abs(first - 360)), max(second, third))
    if formula == XRAY2:
        return 100 * max(min(first, abs(first - 360)) / 1.25, max(second / 1.5, third / 1.15))
    squared = first * first + second * second + third * third
    if formula == GREAT_CIRCLE:
        # The points are unit vectors, so this is the chord, and the next that to the antipode.
        opposite = 0.0
        for axis in range(3):
            opposite += (points[tail, axis] + points[head, axis]) ** 2
        return 2 * EARTH_RADIUS * math.atan2(math.sqrt(squared), math.sqrt(opposite))
    return math.sqrt(squared / 10 if formula == ATT else squared)


@kernel
def weigh_arcs(weights: Weights, tails: Ints, heads: Ints, into: Longs) -> None:
    """Fill a flat array with the weights of some arcs."""
    for arc in range(len(tails)):
        into[arc] = weight(weights, tails[arc], heads[arc])
