"""The dynamic programme over the nodes that the truck has visited, and the last of them.

The end counts as visited from the outset, since its flights are sure to be there.
"""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Floats, FloatTable, Longs, Struct, kernel, step, trailing_zeros, zeros
from tourkit.plugin import Run
from tourkit_graph.kernels.labels import Labels, cheapest_path, close, relax
from tourkit_graph.kernels.priced_walks import Walks, ascend, new_walks, rest_of_walk

if TYPE_CHECKING:
    from tourkit_drone.problem import Drone

_ITERATIONS = 2
"""Subgradient steps, for each node."""
_OUT_OF_REACH = 1e100
_REMOTENESS = 0.17
"""Where arcs are few, a remote node is likely to cost this share of a detour to it more."""


class Tables(Struct):
    """Each node but the start and the end is a bit of a subset."""

    end: int
    others: int
    drives: FloatTable
    flights: FloatTable
    """By launch and customer."""
    heads: Longs
    """For each node, the subset that the truck can drive to from there."""
    launches: Longs
    """For each node, the subset that the drone can serve it from."""
    finishers: int
    """The nodes with an arc to the end."""
    from_ends: Floats
    """Each node's cheapest flight from the start or the end."""
    walks: Walks
    likely: FloatTable
    """By last node and another: a guess at what the other will cost, unless it is served now."""
    service: Floats
    """Scratch: each node's cheapest flight from the path that is being extended."""


def search(problem: Drone, width: int, run: Run) -> None:
    tables = _tables(problem)
    breadth = max(1, *map(int.bit_count, tables.heads.tolist()))
    origin = np.array([problem.start], np.int32)
    path, left_out = cheapest_path(partial(_extend, tables), origin, breadth, width, run)
    if path is not None:
        nodes = np.array(path if problem.is_closed else [*path, problem.end])
        run.offer(problem.matrices.solution(nodes))
    if left_out == math.inf and run.best is None:
        run.prove_infeasible("no path of the truck's lets every node be served")
    elif left_out == math.inf and run.best is not None:
        run.offer_bound(run.best.cost)


def _tables(problem: Drone) -> Tables:
    size, start, end = problem.size, problem.start, problem.end
    drives, flights = problem.matrices.drives, problem.matrices.flights
    bits = 1 << np.arange(size)
    bits[[start, end]] = 0
    from_ends = np.minimum(flights[start], flights[end])
    walks = _walks(problem, from_ends)
    return Tables(
        end=end,
        others=bits.sum(),
        drives=drives,
        flights=flights,
        heads=(drives < math.inf) @ bits,
        launches=bits @ (flights < math.inf),
        finishers=bits[drives[:, end] < math.inf].sum(),
        from_ends=from_ends,
        walks=walks,
        likely=walks.prices + _REMOTENESS * (drives == math.inf).mean() * _detours(drives, end),
        **zeros(size, "service"),
    )


def _walks(problem: Drone, from_ends: Floats) -> Walks:
    """Each node is a demand, which a visit serves for nothing."""
    drives, flights = problem.matrices.drives, problem.matrices.flights
    is_other = np.ones(problem.size, bool)
    is_other[[problem.start, problem.end]] = False
    service = flights.copy()
    np.fill_diagonal(service, 0)
    highest = np.where(is_other, from_ends, 0)
    least = np.minimum(drives, flights).min(axis=0)
    least[least == math.inf] = 0
    walks = new_walks(
        np.where(is_other, drives, math.inf),
        int(is_other.sum()),
        np.minimum(least, highest),
        finish=drives[:, problem.end],
        may_end_early=True,
        group=np.arange(problem.size),
        service=service,
        highest=highest,
    )
    ascend(
        walks, np.array([problem.start], np.int32), _ITERATIONS * problem.size, float(least.mean())
    )
    return walks


def _detours(drives: FloatTable, end: int) -> FloatTable:
    """By node and another: how much longer the way to the end is by way of the other."""
    far = drives.copy()
    for via in range(len(far)):
        np.minimum(far, far[:, via, None] + far[via], out=far)
    np.minimum(far, _OUT_OF_REACH, out=far)
    return np.asarray(far + far[:, end] - far[:, end, None])


@kernel
def _extend(tables: Tables, labels: Labels, first: int, stop: int) -> None:
    """End each of some paths here and fly to all that is left; or drive on to any of that."""
    for label in range(first, stop):
        visited, last, cost = labels.subsets[label], labels.lasts[label], labels.costs[label]
        close(labels, label, cost + tables.drives[last, tables.end] + _serve(tables, visited))
        heads = tables.heads[last] & ~visited
        while heads:
            head = trailing_zeros(heads)
            heads &= heads - 1
            subset, so_far = visited | 1 << head, cost + tables.drives[last, head]
            least, likely = _outlook(tables, tables.others & ~subset, last, head)
            if so_far + least < labels.ceiling:
                relax(labels, label, subset, head, so_far, so_far + likely)


@step
def _serve(tables: Tables, visited: int) -> float:
    """Fill in the `service` of the nodes that are left, and give its sum."""
    customers, total = tables.others & ~visited, 0.0
    while customers:
        customer = trailing_zeros(customers)
        customers &= customers - 1
        launches, service = tables.launches[customer] & visited, tables.from_ends[customer]
        while launches:
            service = min(service, tables.flights[trailing_zeros(launches), customer])
            launches &= launches - 1
        tables.service[customer] = service
        total += service
    return total


@step
def _outlook(tables: Tables, left: int, tail: int, last: int) -> tuple[float, float]:
    """A lower bound on the rest of the cost once the truck has driven to `last`, and a guess."""
    ahead = _reachable(tables, left, last)
    if (ahead | 1 << last) & tables.finishers == 0:
        return math.inf, math.inf
    least, likely, steps = 0.0, 0.0, 0
    while left:
        node = trailing_zeros(left)
        left &= left - 1
        service = min(tables.service[node], tables.flights[last, node])
        steps += ahead >> node & 1
        if ahead & (1 << node | tables.launches[node]):
            least += min(service, tables.walks.prices[node])
            likely += min(service, tables.likely[last, node])
        else:
            least += service
            likely += service
    rest = rest_of_walk(tables.walks, steps, tail, last)
    return least + rest, likely + rest


@step
def _reachable(tables: Tables, left: int, last: int) -> int:
    """Those of the nodes left that the truck can get to by way of no others."""
    reached: int = tables.heads[last] & left
    waiting = reached
    while waiting and reached != left:
        new = tables.heads[trailing_zeros(waiting)] & left & ~reached
        reached, waiting = reached | new, waiting & (waiting - 1) | new
    return reached
