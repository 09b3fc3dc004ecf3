"""Restricted dynamic programming over paths (Malandraki and Dial 1996).

A label is the cheapest known path that has visited a subset and ends at a node. A layer holds the
labels of one length, and a problem's kernel extends it to the next. If a layer is too wide, those
of the lowest rank stay. So the search is a beam search, and a proof as long as all labels fit.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from tourkit.jit import Floats, Ints, Longs, Struct, step, zeros
from tourkit.plugin import Run

_MOST_LABELS = 2**22
_WIDEST_RETRY = 2**13
_AT_ONCE = 2**16
"""So many extensions take about a millisecond, and are made without a look at the clock."""
_ODD, _GOLDEN = 0x632BE59BD9B4E019, 0x9E3779B97F4A7C15
_FOLLOWING = "next_subsets", "next_lasts", "next_costs", "ranks", "parents", "slots"


class Labels(Struct):
    subsets: Longs
    lasts: Ints
    costs: Floats
    ceiling: float
    """The cost of the best solution. A label that cannot lead to less is of no use."""
    closed: int = -1
    """The label of this layer that has lowered the ceiling last, or -1."""

    count: int = 0
    """How many labels the next layer has so far."""
    next_subsets: Longs
    next_lasts: Ints
    next_costs: Floats
    ranks: Floats
    parents: Ints
    slots: Ints
    """A hash table of the next layer's labels, with -1 for an empty slot."""


_Extend = Callable[[Labels, int, int], None]


@step
def relax(labels: Labels, parent: int, subset: int, last: int, cost: float, rank: float) -> None:
    """Put a path into the next layer, unless one with the same subset and end costs no more."""
    mixed = (np.uint64(subset) + np.uint64(last) * np.uint64(_ODD)) * np.uint64(_GOLDEN)
    mask = len(labels.slots) - 1
    slot = np.int64(mixed >> np.uint64(36)) & mask
    label = labels.slots[slot]
    while label >= 0 and (labels.next_subsets[label] != subset or labels.next_lasts[label] != last):
        slot = (slot + 1) & mask
        label = labels.slots[slot]
    if label < 0:
        label = labels.slots[slot] = labels.count
        labels.next_subsets[label], labels.next_lasts[label] = subset, last
        labels.count += 1
    elif labels.next_costs[label] <= cost:
        return
    labels.next_costs[label], labels.ranks[label], labels.parents[label] = cost, rank, parent


@step
def close(labels: Labels, label: int, cost: float) -> None:
    """Note that a label of the present layer can be completed to a solution of this cost."""
    if cost < labels.ceiling:
        labels.ceiling, labels.closed = cost, label


def cheapest_path(
    extend: _Extend, origins: Ints, breadth: int, width: int, run: Run
) -> tuple[list[int] | None, float]:
    """The `lasts` along the best path that beats the run's, if any; and the least rank left out.

    Paths begin at the origins, with no cost and an empty subset. `extend(labels, first, stop)`
    calls `close` and, at most `breadth` times, `relax` for each of some labels. The rank
    is `inf` if all labels were extended, and `-inf` if the run has stopped.

    While there is no solution at all, it tries again with a wider beam.
    """
    while True:
        path, left_out = _search(extend, origins, breadth, width, run)
        if path or run.best is not None or math.isinf(left_out) or width >= _WIDEST_RETRY:
            return path, left_out
        width *= 4


def _search(
    extend: _Extend, origins: Ints, breadth: int, width: int, run: Run
) -> tuple[list[int] | None, float]:
    labels = Labels(
        lasts=origins,
        **zeros(len(origins), "subsets", "costs"),
        **zeros(0, *_FOLLOWING),
        ceiling=math.inf if run.best is None else run.best.cost,
    )
    width, path, left_out = min(width, _MOST_LABELS // breadth), None, math.inf
    layers = [(origins, origins)]
    while size := len(labels.lasts):
        _clear(labels, size * breadth, width * breadth)
        if size * breadth <= _AT_ONCE and not run.should_stop:
            extend(labels, 0, size)
        elif not run.sweep(size, lambda first, stop: extend(labels, first, stop)):
            return path, -math.inf
        if labels.closed >= 0:
            path = _traced(layers, labels.closed)
        if labels.count > width:
            order = labels.ranks[: labels.count].argpartition(width)
            kept, left_out = order[:width], min(left_out, labels.ranks.item(order[width]))
        else:
            kept = np.arange(labels.count)
        labels.subsets, labels.costs = labels.next_subsets[kept], labels.next_costs[kept]
        labels.lasts = labels.next_lasts[kept]
        layers.append((labels.lasts, labels.parents[kept]))
    return path, left_out


def _clear(labels: Labels, needed: int, most: int) -> None:
    """Empty the next layer, and make room in it for so many labels."""
    if len(labels.ranks) < needed:
        room = max(needed, min(most, _AT_ONCE))
        for name in _FOLLOWING[:-1]:
            setattr(labels, name, np.empty(room, getattr(labels, name).dtype))
    labels.slots = np.full(1 << (needed + needed // 4).bit_length(), -1, np.int32)
    labels.count, labels.closed = 0, -1


def _traced(layers: list[tuple[Ints, Ints]], label: int) -> list[int]:
    path = []
    for lasts, parents in reversed(layers):
        path.append(lasts.item(label))
        label = parents.item(label)
    return path[::-1]
