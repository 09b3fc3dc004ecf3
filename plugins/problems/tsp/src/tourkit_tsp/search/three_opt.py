"""Iterated 3-opt on a full matrix, in one small kernel that needs no other.

`lin_kernighan` is the better search, but on 20 nodes it spends ten times as long on its set-up as
this takes in all, and its kernels take five times as long to compile.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import (
    Bytes,
    Ints,
    IntTable,
    LongTable,
    Random,
    Struct,
    kernel,
    random_below,
    shuffle,
    step,
)
from tourkit.plugin import Run
from tourkit_graph import Graph

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp

_NEIGHBORS = 8
_FIRST_KICKS = 100
"""They take a fraction of a millisecond, and are made even if no time is left."""


class Search(Struct):
    weights: LongTable
    neighbors: IntTable
    """For each node, the nearest others by the arcs that leave it."""
    is_symmetric: bool
    random: Random
    patience: int
    order: Ints
    position: Ints
    waiting: Ints
    """A stack of the nodes at which a move may be found, `depth` deep."""
    is_waiting: Bytes
    depth: int
    kept: Ints
    best: Ints
    """The order that a kick starts from, and the shortest so far."""
    kept_length: int = 2**62
    best_length: int = 2**62
    stale: int = 0


def improve(problem: Tsp, kicks: int, patience: int, run: Run) -> None:
    if (size := problem.size) < 4:  # No kick fits, and there is only the way round to choose.
        for way in (-1, 1):
            run.offer(problem.solution(np.arange(size)[::way]))
        return
    weights = _weights(problem.graph)
    order = np.arange(size) if run.best is None else run.best.tour
    order, kept, best, position, waiting = np.array([order] * 5, np.int32)
    position[order] = np.arange(size)
    search = Search(
        weights=weights,
        neighbors=weights.argsort(kind="stable")[:, : min(_NEIGHBORS, size - 1)],
        is_symmetric=problem.costs.symmetric,
        random=Random(state=run.new_seed()),
        patience=patience,
        order=order,
        position=position,
        waiting=waiting,
        is_waiting=np.ones(size, np.int8),
        depth=size,
        kept=kept,
        best=best,
    )
    left, sizes = kicks + 1, run.batches(_FIRST_KICKS)
    batch = _FIRST_KICKS if run.best is None else next(sizes, 0)
    while left and batch:
        _iterate(search, min(batch, left))
        if left := left - min(batch, left):
            run.offer(problem.solution(best))
            batch = next(sizes, 0)
    run.offer(problem.solution(best))


def _weights(graph: Graph) -> LongTable:
    """Whole numbers, in which a missing arc or a fixed edge outweighs any tour."""
    costs, size = graph.costs, graph.size
    room = 2**60 / size**2 / (costs.largest or 1)
    scale = 1 if costs.integral and room >= 1 else 2.0 ** min(math.floor(math.log2(room)), 1000)
    big, matrix = 2 * size * math.ceil(costs.largest * scale) + 1, costs.matrix() * scale
    weights = (matrix if costs.complete else np.minimum(matrix, big)).astype(np.int64)
    for tail, head in graph.fixed.tolist():
        weights[tail, head] -= big
        weights[head, tail] -= big * costs.symmetric
    weights.flat[:: size + 1] = 2 * big
    return weights


@kernel
def _iterate(search: Search, count: int) -> None:
    """Descend, judge and kick, so many times. A tour that has long been stuck is given up."""
    order, size = search.order, len(search.order)
    for _ in range(count):
        while search.depth > 0:
            search.depth -= 1
            search.is_waiting[search.waiting[search.depth]] = 0
            _three_opt(search, search.waiting[search.depth])
        length = search.weights[order[size - 1], order[0]]
        for place in range(1, size):
            length += search.weights[order[place - 1], order[place]]
        search.stale = 0 if length < search.kept_length else search.stale + 1
        if length <= search.kept_length:
            search.kept_length = length
            for place in range(size):
                search.kept[place] = order[place]
                search.best[place] = (
                    order[place] if length < search.best_length else search.best[place]
                )
            search.best_length = min(search.best_length, length)
        if search.stale >= search.patience:
            shuffle(search.random, search.kept, size)
            search.kept_length = 2**62
            for node in range(size):
                _wake(search, node)
        _double_bridge(search)


@step
def _double_bridge(search: Search) -> None:
    """Cut the kept order into four random paths, and make the order these, last to first."""
    size, place = len(search.order), 0
    start = random_below(search.random, size)
    stop = start + size
    for paths_left in range(3, -1, -1):
        room = (stop - start - paths_left) * 2 // (paths_left + 1)
        first = stop - 1 - random_below(search.random, room) if paths_left else start
        for along in range(first, stop):
            node = search.kept[along - size if along >= size else along]
            search.order[place], search.position[node] = node, place
            place += 1
            if along == first or along == stop - 1:
                _wake(search, node)
        stop = first


@step
def _three_opt(search: Search, t2: int) -> None:
    """Make the first improving 2-opt or 3-opt move that adds an arc from t2, if there is one.

    In Lin and Kernighan's notation, (t1, t2), (t3, t4) and (t5, t6) go, and (t2, t3), (t4, t5) and
    (t6, t1) come. Under asymmetric costs it tries only the move that reverses no path.
    """
    weights, neighbors, breadth = (
        search.weights,
        search.neighbors,
        min(_NEIGHBORS, len(search.order) - 1),
    )
    variants = 2 if search.is_symmetric else 1
    for way in range(-1, 2 * variants - 2, 2):
        t1 = _beside(search, t2, -way)
        for rank in range(breadth):
            t3 = neighbors[t2, rank]
            gain = weights[t2, t1] - weights[t2, t3]
            if gain <= 0:
                break
            for closes in range(variants if t3 != _beside(search, t2, way) else 1):
                t4 = _beside(search, t3, -way if closes else way)
                open_gain = gain + weights[t4, t3]
                if closes and open_gain > weights[t4, t1]:
                    _two_opt(search, t1, t2, t4, t3)
                    return
                for second_rank in range(breadth):
                    t5 = neighbors[t4, second_rank]
                    if open_gain <= weights[t4, t5]:
                        break
                    is_inside = _steps(search, t2, t5, way) < _steps(search, t2, t3, way)
                    for turns in range(variants):
                        # After a move that closes, t6 is on t4's side. Else t5 is on the subtour.
                        is_tour = turns != is_inside if closes else is_inside
                        t6 = _beside(search, t5, -way if turns else way)
                        total = open_gain - weights[t4, t5] + weights[t6, t5] - weights[t6, t1]
                        if is_tour and total > 0 and t5 != t3 and t5 != t1 and t6 != t1:
                            if closes:
                                _two_opt(search, t1, t2, t4, t3)
                                _two_opt(search, t1, t4, t6, t5)
                            elif turns:
                                _two_opt(search, t1, t2, t6, t5)
                                _two_opt(search, t2, t5, t3, t4)
                            else:
                                _two_opt(search, t1, t2, t3, t4)
                                _two_opt(search, t1, t3, t6, t5)
                                _two_opt(search, t3, t5, t2, t4)
                            return


@step
def _beside(search: Search, node: int, way: int) -> int:
    """The next node of the order, one way (1) or the other (-1)."""
    place, size = search.position[node] + way, len(search.order)
    return search.order[0 if place == size else size - 1 if place < 0 else place]


@step
def _steps(search: Search, start: int, end: int, way: int) -> int:
    """How far it is from one node to another, going one way."""
    steps = (search.position[end] - search.position[start]) * way
    return steps if steps >= 0 else steps + len(search.order)


@step
def _two_opt(search: Search, before: int, first: int, last: int, after: int) -> None:
    """Reverse the path from `first` to `last`, which lies between the other two nodes."""
    order, position, size = search.order, search.position, len(search.order)
    for node in before, first, last, after:
        _wake(search, node)
    if _beside(search, before, 1) != first:
        first, last = last, first
    low, high = position[first], position[last]
    for _ in range((_steps(search, first, last, 1) + 1) // 2):
        order[low], order[high] = order[high], order[low]
        position[order[low]], position[order[high]] = low, high
        low, high = 0 if low + 1 == size else low + 1, high - 1 if high else size - 1


@step
def _wake(search: Search, node: int) -> None:
    """Clear a node's don't-look bit."""
    if not search.is_waiting[node]:
        search.is_waiting[node], search.waiting[search.depth] = 1, node
        search.depth += 1
