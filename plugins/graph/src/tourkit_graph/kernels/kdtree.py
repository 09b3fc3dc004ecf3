"""A balanced k-d tree that finds the nearest points, in any direction or in one sector.

Cell 1 is the root, and cell c has the children 2c and 2c + 1. The points are stored in the order
of the leaves, and a query speaks in those slots: `node_at` leads back to the nodes.
"""

import math

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Bytes, Floats, FloatTable, Ints, Struct, kernel, step
from tourkit.plugin import Run

SECTORS = 8
"""Quadrants, halved and turned so that a row of points along an axis fills only one of them."""
ANYWHERE = SECTORS
"""In place of a sector."""

_ANGLES = (np.arange(SECTORS + 1) % SECTORS - 0.5) * 2 * np.pi / SECTORS
_SIDES = np.column_stack([-np.sin(_ANGLES), np.cos(_ANGLES)])

_LEAF_SIZE = 12


class KdTree(Struct):
    points: FloatTable
    node_at: Ints
    leaves: int
    leaf_of: Ints
    start: Ints
    stop: Ints
    box: FloatTable
    """For each cell: its least x, y and z, and then its greatest."""
    removed: Bytes
    remaining: Ints


class Query(Struct):
    """The nearest slots found so far, nearest first, and scratch space. One for each thread."""

    slots: Ints
    distances: Floats
    found: int = 0
    pending: Ints
    sides: FloatTable
    """The normals of the rays between sectors."""


def new_query(most: int) -> Query:
    return Query(
        slots=np.empty(most + 1, np.int32),
        distances=np.empty(most + 1),
        pending=np.empty(128, np.int32),
        sides=_SIDES,
    )


def build(points: NDArray[np.float64], run: Run) -> KdTree | None:
    """The tree of some points, or None if the run stopped first."""
    size = len(points)
    leaves = 1 << max(0, math.ceil(math.log2(size / _LEAF_SIZE)))
    tree = KdTree(
        points=np.pad(points, [(0, 0), (0, 3 - points.shape[1])]),
        node_at=np.arange(size, dtype=np.int32),
        leaves=leaves,
        leaf_of=np.empty(size, np.int32),
        start=np.zeros(2 * leaves, np.int32),
        stop=np.full(2 * leaves, size, np.int32),
        box=np.empty((2 * leaves, 6)),
        removed=np.zeros(size, np.int8),
        remaining=np.empty(2 * leaves, np.int32),
    )
    finished = run.sweep(2 * leaves - 1, lambda first, last: _divide(tree, first + 1, last + 1))
    return tree if finished else None


@kernel
def _divide(tree: KdTree, first: int, last: int) -> None:
    """Box some cells, whose parents are done, and halve each along its widest axis."""
    for cell in range(first, last):
        start, stop = tree.start[cell], tree.stop[cell]
        tree.remaining[cell] = stop - start
        widest, width = 0, -1.0
        for axis in range(3):
            least, greatest = math.inf, -math.inf
            for slot in range(start, stop):
                least = min(least, tree.points[slot, axis])
                greatest = max(greatest, tree.points[slot, axis])
            tree.box[cell, axis], tree.box[cell, axis + 3] = least, greatest
            if greatest - least > width:
                widest, width = axis, greatest - least
        if cell >= tree.leaves:
            for slot in range(start, stop):
                tree.leaf_of[slot] = cell
        else:
            middle = (start + stop) // 2
            _select(tree, start, stop - 1, middle, widest)
            tree.start[2 * cell], tree.stop[2 * cell] = start, middle
            tree.start[2 * cell + 1], tree.stop[2 * cell + 1] = middle, stop


@step
def _select(tree: KdTree, low: int, high: int, middle: int, axis: int) -> None:
    """Hoare's selection: leave no point before `middle` greater than one after it."""
    points = tree.points
    while low < high:
        # A pivot from a fixed place would be quadratic on points that come in rows.
        pivot = points[low + (low * 7919 + high * 104729) % 1000003 % (high - low + 1), axis]
        left, right = low, high
        while left <= right:
            while points[left, axis] < pivot:
                left += 1
            while points[right, axis] > pivot:
                right -= 1
            if left <= right:
                for k in range(3):
                    points[left, k], points[right, k] = points[right, k], points[left, k]
                tree.node_at[left], tree.node_at[right] = tree.node_at[right], tree.node_at[left]
                left, right = left + 1, right - 1
        if right < middle:
            low = left
        if middle < left:
            high = right


@step
def in_sector(query: Query, sector: int, east: float, north: float) -> bool:
    """Whether a displacement lies in a sector. No sector holds the origin."""
    sides = query.sides
    is_past = sides[sector, 0] * east + sides[sector, 1] * north >= 0
    return is_past & (sides[sector + 1, 0] * east + sides[sector + 1, 1] * north < 0)


@step
def _reach(tree: KdTree, query: Query, cell: int, slot: int, sector: int) -> float:
    """The squared distance from a point to a cell; infinite if the cell misses the sector."""
    box, x, y, z = tree.box, tree.points[slot, 0], tree.points[slot, 1], tree.points[slot, 2]
    west, east = box[cell, 0] - x, box[cell, 3] - x
    south, north = box[cell, 1] - y, box[cell, 4] - y
    if sector != ANYWHERE:
        a, b = query.sides[sector, 0], query.sides[sector, 1]
        if max(a * west, a * east) + max(b * south, b * north) < 0:
            return math.inf
        a, b = query.sides[sector + 1, 0], query.sides[sector + 1, 1]
        if min(a * west, a * east) + min(b * south, b * north) >= 0:
            return math.inf
    across, along = max(0.0, max(west, -east)), max(0.0, max(south, -north))
    above = max(0.0, max(box[cell, 2] - z, z - box[cell, 5]))
    return across * across + along * along + above * above


@step
def search(tree: KdTree, query: Query, slot: int, count: int, sector: int) -> None:
    """Find up to `count` other points nearest to the one in a slot, climbing from its own leaf."""
    points, pending = tree.points, query.pending
    query.found, horizon, waiting = 0, math.inf, 0
    climbing = pending[0] = tree.leaf_of[slot]
    while waiting >= 0 or climbing > 1:
        if waiting < 0:
            cell, climbing = climbing ^ 1, climbing >> 1
        else:
            cell, waiting = pending[waiting], waiting - 1
        if tree.remaining[cell] == 0 or _reach(tree, query, cell, slot, sector) >= horizon:
            continue
        if cell < tree.leaves:
            near = 2 * cell
            near += _reach(tree, query, near + 1, slot, sector) < _reach(
                tree, query, near, slot, sector
            )
            pending[waiting + 1], pending[waiting + 2] = near ^ 1, near
            waiting += 2
            continue
        for other in range(tree.start[cell], tree.stop[cell]):
            east, north = points[other, 0] - points[slot, 0], points[other, 1] - points[slot, 1]
            above = points[other, 2] - points[slot, 2]
            distance = east * east + north * north + above * above
            if distance >= horizon or other == slot or tree.removed[other]:
                continue
            if sector == ANYWHERE or in_sector(query, sector, east, north):
                horizon = admit(query, other, distance, count)


@step
def admit(query: Query, slot: int, distance: float, count: int) -> float:
    """Put a slot among the `count` nearest, and return the distance that the next has to beat."""
    at = query.found
    while at > 0 and query.distances[at - 1] > distance:
        query.slots[at], query.distances[at] = query.slots[at - 1], query.distances[at - 1]
        at -= 1
    query.slots[at], query.distances[at] = slot, distance
    query.found = min(count, query.found + 1)
    return query.distances[count - 1] if query.found == count else math.inf


@step
def remove(tree: KdTree, slot: int) -> None:
    """Hide a point from later searches."""
    tree.removed[slot] = 1
    cell = tree.leaf_of[slot]
    while cell > 0:
        tree.remaining[cell] -= 1
        cell >>= 1
