"""The dynamic programme over the sets that have been visited, and the clusters entered.

A tour begins at a node of the smallest set, its origin. That may lie amid its cluster, so the tour
may enter that cluster once more, and then stays.
"""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import FloatTable, Ints, Longs, Struct, kernel, step, trailing_zeros
from tourkit.plugin import Run
from tourkit_graph.kernels.labels import Labels, cheapest_path, close, relax
from tourkit_graph.kernels.priced_walks import Walks, ascend, new_walks, rest_of_walk

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered

_ITERATIONS = 2
"""Subgradient steps, for each set."""


class Tables(Struct):
    """A subset has a bit for each set, and then for each cluster that has been entered.

    A label's `last` is `origin * size + node`.
    """

    costs: FloatTable
    """With the penalty on each arc between two clusters."""
    first: Ints
    members: Ints
    set_of: Ints
    all_sets: int
    cluster_bit: Longs
    """By node, as is the next."""
    confined: Longs
    """The sets that have all their nodes in its cluster."""
    penalty: float
    refund: float
    """The penalty for a hub's cluster, which is free."""
    walks: Walks
    """They end at any origin."""


def search(problem: Clustered, width: int, run: Run) -> None:
    sets, size = problem.sets, problem.size
    smallest = np.diff(sets.first).argmin()
    origins = sets.members[sets.first[smallest] : sets.first[smallest + 1]]
    path, left_out = cheapest_path(
        partial(_extend, _tables(problem, origins)), origins * (size + 1), size, width, run
    )
    if path is not None:
        run.offer(problem.solution(np.array(path) % size))
    # A rank is a lower bound, so a path that was left out may be known to be of no use.
    if run.best is None and left_out == math.inf:
        run.prove_infeasible("no tour can be made of its arcs")
    elif run.best is not None and left_out >= run.best.cost:
        run.offer_bound(run.best.cost)


def _tables(problem: Clustered, origins: Ints) -> Tables:
    sets, costs, cluster_of = problem.sets, _costs(problem), problem.clusters.of
    members, starts = sets.members, sets.first[:-1]
    lowest = np.minimum.reduceat(cluster_of[members], starts)
    is_confined = lowest == np.maximum.reduceat(cluster_of[members], starts)
    return Tables(
        costs=costs,
        first=sets.first,
        members=members,
        set_of=sets.of,
        all_sets=(1 << len(sets)) - 1,
        cluster_bit=(1 << len(sets)) << cluster_of.astype(np.int64),
        confined=(cluster_of[:, None] == lowest) @ (is_confined << np.arange(len(sets))),
        penalty=problem.cluster_penalty,
        refund=problem.cluster_penalty * problem.free_clusters,
        walks=_walks(problem, costs, origins),
    )


def _walks(problem: Clustered, costs: FloatTable, origins: Ints) -> Walks:
    """A walk has a step for each other set, so only the differences of the prices count."""
    sets = problem.sets
    is_head = np.zeros(problem.size, bool)
    is_head[sets.members], is_head[origins] = True, False
    arcs = np.where(is_head & (sets.of[:, None] != sets.of), costs, math.inf)
    least = np.minimum.reduceat(arcs.min(axis=0)[sets.members], sets.first[:-1])
    least[least == math.inf] = 0
    highest = np.full(len(sets), math.inf)
    highest[sets.of[origins[0]]] = 0
    unit = np.abs(least).mean()
    walks = new_walks(
        arcs,
        len(sets) - 1,
        np.minimum(least - least.min() + 10 * unit, highest),
        finish=costs[:, origins].min(axis=1),
        may_end_early=False,
        group=sets.of,
        service=np.where(sets.of[:, None] == np.arange(len(sets)), 0, math.inf),
        highest=highest,
    )
    ascend(walks, origins, _ITERATIONS * len(sets), unit)
    return walks


def _costs(problem: Clustered) -> FloatTable:
    """A path leaves its hub only for the start, and gets back only from the end."""
    costs, ends = np.array(problem.costs.matrix(), np.float64), problem.ends
    costs += float(problem.cluster_penalty) * (problem.clusters.of[:, None] != problem.clusters.of)
    for arcs, node in ((costs[0], ends.start), (costs[:, 0], ends.end)):
        if problem.hubs and node is not None:
            arcs[np.arange(problem.size) != node + 1] = math.inf
    return costs


@kernel
def _extend(tables: Tables, labels: Labels, first: int, stop: int) -> None:
    """Lead each of some paths on to any node of the sets that are left, or else to its origin."""
    size = len(tables.costs)
    for label in range(first, stop):
        origin, last = labels.lasts[label] // size, labels.lasts[label] % size
        subset, cost = labels.subsets[label] | 1 << tables.set_of[origin], labels.costs[label]
        left, here = tables.all_sets & ~subset, tables.cluster_bit[last]
        if left == 0:
            # A tour within one cluster has no arc that pays its penalty.
            unpaid = tables.penalty * (subset == tables.all_sets)
            close(labels, label, cost + tables.costs[last, origin] + unpaid - tables.refund)
        home = tables.cluster_bit[origin]
        may_leave = subset & home == 0 if here == home else tables.confined[last] & left == 0
        sets_left, prices = _outlook(tables, left)
        while left:
            each = trailing_zeros(left)
            left &= left - 1
            for at in range(tables.first[each], tables.first[each + 1]):
                head = tables.members[at]
                so_far, entered = cost + tables.costs[last, head], tables.cluster_bit[head] & ~here
                if entered and (not may_leave or entered & subset):
                    continue
                rest = rest_of_walk(tables.walks, sets_left - 1, last, head)
                rank = so_far - tables.refund + rest + prices - tables.walks.prices[each]
                if rank < labels.ceiling:
                    following = subset | 1 << each | entered
                    relax(labels, label, following, origin * size + head, so_far, rank)


@step
def _outlook(tables: Tables, left: int) -> tuple[int, float]:
    """The number of some sets, and the sum of their prices."""
    count, prices = 0, 0.0
    while left:
        count, prices = count + 1, prices + tables.walks.prices[trailing_zeros(left)]
        left &= left - 1
    return count, prices
