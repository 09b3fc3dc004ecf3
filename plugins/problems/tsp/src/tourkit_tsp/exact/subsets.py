"""The dynamic programme over the subsets of the nodes (Bellman 1962; Held and Karp 1962)."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import FloatTable, IntTable, Longs, Struct, kernel, trailing_zeros
from tourkit.plugin import Run

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp

_AT_ONCE = 2**13
"""So many subsets take about a millisecond, and are done even if no time is left."""


class Paths(Struct):
    """The last node is the depot, and each other node is a bit of a subset."""

    costs: FloatTable
    partners: Longs
    """For each node, the subset of those that a fixed edge joins it to."""
    least: FloatTable
    """By subset and last node: the least cost of a path from the depot through just that subset."""
    previous: IntTable
    """The node before the last on that path."""


def prove(problem: Tsp, run: Run) -> None:
    others = problem.size - 1
    costs, partners = _with_fixed_edges(problem)
    shape = 2**others, others
    paths = Paths(
        costs=costs, partners=partners, least=np.empty(shape), previous=np.empty(shape, np.int32)
    )
    if 2**others <= _AT_ONCE:
        _extend(paths, 0, 2**others)
    elif not run.sweep(2**others, partial(_extend, paths)):
        return
    if (tour := _best_tour(paths)) is None:
        run.prove_infeasible("no tour can be made of its arcs")
    elif (solution := problem.solution(tour)) is not None:
        run.offer(solution)
        run.offer_bound(solution.cost if run.best is None else run.best.cost)


def _with_fixed_edges(problem: Tsp) -> tuple[FloatTable, Longs]:
    """A fixed arc shuts out its tail's other arcs. The depot's fixed edges choose a direction."""
    costs, depot = np.array(problem.costs.matrix(), np.float64), problem.size - 1
    partners, arcs = np.zeros(problem.size, np.int64), problem.graph.fixed.tolist()
    if problem.costs.symmetric:
        for first, second in (edge for edge in arcs if depot not in edge):
            partners[first] |= 1 << second
            partners[second] |= 1 << first
        ends = [min(edge) for edge in arcs if depot in edge]
        arcs = [*((depot, node) for node in ends[:1]), *((node, depot) for node in ends[1:])]
    for tail, head in arcs:
        costs[tail, np.arange(problem.size) != head] = math.inf
    return costs, partners


@kernel
def _extend(paths: Paths, first: int, stop: int) -> None:
    """Fill in the rows of some subsets. Those of all smaller numbers have to be done."""
    depot = len(paths.costs) - 1
    for subset in range(first, stop):
        lasts = subset
        while lasts:
            last = trailing_zeros(lasts)
            lasts &= lasts - 1
            tails = subset ^ (1 << last)
            rest, least, previous = tails, math.inf if tails else paths.costs[depot, last], depot
            while tails:
                tail = trailing_zeros(tails)
                tails &= tails - 1
                cost = paths.least[rest, tail] + paths.costs[tail, last]
                # A path may leave a node only when no partner of it is still to come.
                if cost < least and paths.partners[tail] & ~subset == 0:
                    least, previous = cost, tail
            paths.least[subset, last], paths.previous[subset, last] = least, previous


def _best_tour(paths: Paths) -> list[int] | None:
    depot, subset = len(paths.costs) - 1, len(paths.least) - 1
    if depot == 0:
        return [depot]
    totals = paths.least[subset] + paths.costs[:depot, depot]
    tour = [int(totals.argmin())]
    if totals[tour[0]] == math.inf:
        return None
    while (last := tour[-1]) != depot:
        tour.append(int(paths.previous[subset, last]))
        subset ^= 1 << last
    return tour[::-1]
