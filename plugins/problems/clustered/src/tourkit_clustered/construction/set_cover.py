"""Few clusters that meet every set: row weighting local search (Gao, Yao, Weise and Li 2015)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Bytes, Ints, Longs, Random, Struct, kernel, random_below, step
from tourkit.plugin import Run

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered

_SAMPLED = 64
"""The cluster to drop is the best of at most so many."""


class Lists(Struct):
    """List `k` has the `items` from `first[k]` to `first[k + 1]`."""

    first: Ints
    items: Ints


class Pool(Struct):
    """Some numbers, which can be added, dropped and drawn in constant time."""

    count: int = 0
    items: Ints
    place: Ints


class Cover(Struct):
    sets_in: Lists
    clusters_at: Lists
    random: Random
    chosen: Pool
    uncovered: Pool
    is_chosen: Bytes
    covers: Ints
    """By set: how many chosen clusters meet it."""
    weight: Longs
    """By set: it grows with each step that leaves the set uncovered."""
    score: Longs
    """By cluster: the weight of the sets that only it covers, or that it would newly cover."""
    timestamp: Longs
    """By cluster: the step at which it last came or went."""
    steps: int = 1
    stale: int = 0
    best: Bytes


def small_cover(problem: Clustered, patience: int, run: Run) -> NDArray[Any]:
    """A mask of clusters."""
    sets, clusters = len(problem.sets), len(problem.clusters)
    keys = problem.sets.of.astype(np.int64) * clusters + problem.clusters.of
    pairs = np.unique(keys[problem.sets.members])
    set_of, cluster_of = np.divmod(pairs, clusters)
    covers, order = np.bincount(set_of), run.rng.permutation(clusters)
    cover = Cover(
        sets_in=_lists(cluster_of, set_of, clusters),
        clusters_at=_lists(set_of, cluster_of, sets),
        random=Random(state=run.new_seed()),
        chosen=Pool(count=clusters, items=order, place=np.argsort(order)),
        uncovered=Pool(items=np.empty(sets, np.int32), place=np.empty(sets, np.int32)),
        is_chosen=np.ones(clusters, np.int8),
        covers=covers,
        weight=np.ones(sets, np.int64),
        score=np.bincount(cluster_of[covers[set_of] == 1], minlength=clusters),
        timestamp=np.zeros(clusters, np.int64),
        best=np.ones(clusters, np.int8),
    )
    for size in run.batches():
        if _search(cover, size, patience * clusters):
            break
    return cover.best.astype(bool)


def _lists(owners: NDArray[Any], items: NDArray[Any], count: int) -> Lists:
    first = np.concatenate([[0], np.cumsum(np.bincount(owners, minlength=count))])
    return Lists(first=first, items=items[np.argsort(owners, kind="stable")])


@kernel
def _search(cover: Cover, steps: int, patience: int) -> bool:
    """Whenever all sets are covered, go on with one cluster less. Say if the search is over."""
    for _ in range(steps):
        if cover.uncovered.count == 0:
            for cluster in range(len(cover.best)):
                cover.best[cluster] = cover.is_chosen[cluster]
            cover.stale = 0
            _flip(cover, _least_missed(cover))
            continue
        if cover.stale >= patience or cover.chosen.count == 0:
            return True
        _flip(cover, _least_missed(cover))
        drawn = cover.uncovered.items[random_below(cover.random, cover.uncovered.count)]
        _flip(cover, _most_useful(cover, drawn))
        for at in range(cover.uncovered.count):
            cover.weight[cover.uncovered.items[at]] += 1
            _credit(cover, cover.uncovered.items[at], -1, 1, False)
        cover.steps, cover.stale = cover.steps + 1, cover.stale + 1
    return False


@step
def _least_missed(cover: Cover) -> int:
    """The chosen cluster of the least score; of equals the oldest; and not the one just added."""
    chosen, best, least = cover.chosen, cover.chosen.items[0], (2**62, 0)
    for turn in range(min(chosen.count, _SAMPLED)):
        at = turn if chosen.count <= _SAMPLED else random_below(cover.random, chosen.count)
        cluster = chosen.items[at]
        key = cover.score[cluster], cover.timestamp[cluster]
        if key < least and (cover.timestamp[cluster] != cover.steps - 1 or cover.steps == 1):
            best, least = cluster, key
    return best


@step
def _most_useful(cover: Cover, each: int) -> int:
    """The cluster of the most score at a set; of equals the oldest; not the one just dropped."""
    lists = cover.clusters_at
    best, least = lists.items[lists.first[each]], (2**62, 0)
    for at in range(lists.first[each], lists.first[each + 1]):
        cluster = lists.items[at]
        key = -cover.score[cluster], cover.timestamp[cluster]
        if key < least and cover.timestamp[cluster] != cover.steps:
            best, least = cluster, key
    return best


@step
def _flip(cover: Cover, cluster: int) -> None:
    """Choose or drop a cluster. Its own score stays: what it gains is what it would lose."""
    comes = not cover.is_chosen[cluster]
    cover.is_chosen[cluster], cover.timestamp[cluster] = comes, cover.steps
    _move(cover.chosen, cluster, comes)
    for at in range(cover.sets_in.first[cluster], cover.sets_in.first[cluster + 1]):
        each = cover.sets_in.items[at]
        others = cover.covers[each] - (not comes)
        cover.covers[each] = others + comes
        if others == 0:
            _move(cover.uncovered, each, not comes)
        if others <= 1:
            _credit(cover, each, cluster, cover.weight[each] * (-1 if comes else 1), others == 1)


@step
def _credit(cover: Cover, each: int, but: int, amount: int, chosen: bool) -> None:
    """Add to the score of the clusters at a set that are chosen, or of those that are not."""
    for at in range(cover.clusters_at.first[each], cover.clusters_at.first[each + 1]):
        cluster = cover.clusters_at.items[at]
        if cluster != but and cover.is_chosen[cluster] == chosen:
            cover.score[cluster] += amount


@step
def _move(pool: Pool, item: int, into: bool) -> None:
    """Add an item that the pool lacks, or drop one that it has."""
    if into:
        pool.items[pool.count], pool.place[item] = item, pool.count
        pool.count += 1
    else:
        pool.count -= 1
        last = pool.items[pool.count]
        pool.items[pool.place[item]], pool.place[last] = last, pool.place[item]
