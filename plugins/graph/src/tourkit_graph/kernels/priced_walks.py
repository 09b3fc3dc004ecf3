"""State-space relaxation (Christofides, Mingozzi and Toth 1981) of a path that serves demands.

A walk may pass a node again, though not straight back, and need not serve each demand once: it
earns a price whenever it serves one. For any prices, the cheapest walk plus their sum is a lower
bound on a path, and subgradient steps raise it.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from tourkit.jit import Floats, FloatTable, Ints, IntTable, Struct, kernel, step, zeros

_STRIDE, _LAST_STRIDE = 3.0, 0.3
"""The lengths of the first and the last subgradient step, in typical arcs."""
_MOMENTUM = 0.6


class Walks(Struct):
    first: Ints
    heads: Ints
    lengths: Floats
    """Node `v` has the arcs from `first[v]` to `first[v + 1]`."""
    finish: Floats
    """What it costs to end the walk at each node."""
    may_end_early: bool
    group: Ints
    """No walk goes from a group to another and straight back."""
    service: FloatTable
    """By node and demand: what it costs to serve the one from the other."""
    prices: Floats
    highest: Floats
    """No price goes above it."""

    prizes: Floats
    """What a visit to each node earns."""
    best: FloatTable
    """By steps left and node: the least cost of the rest of a walk, less its prizes."""
    second: FloatTable
    """The same, if it may not step to the group that the best one does."""
    best_head: IntTable
    second_head: IntTable
    """The next node of each, or -1 where it ends."""
    slope: Floats
    direction: Floats
    best_prices: Floats


def new_walks(costs: FloatTable, steps: int, prices: Floats, **fields: Any) -> Walks:
    """Walks of so many steps on the finite entries of a matrix, with the first prices."""
    size, (tails, heads) = len(costs), np.nonzero(costs < math.inf)
    return Walks(
        first=tails.searchsorted(np.arange(size + 1)),
        heads=heads,
        lengths=costs[tails, heads],
        prices=prices,
        **zeros(size, "prizes"),
        **zeros((steps + 1, size), "best", "second", "best_head", "second_head"),
        **zeros(len(prices), "slope", "direction", "best_prices"),
        **fields,
    )


@kernel
def ascend(walks: Walks, origins: Ints, iterations: int, typical_arc: float) -> None:
    """Seek the best prices for walks from any of the origins, and tabulate the walks at those."""
    prices, direction, steps = walks.prices, walks.direction, len(walks.best) - 1
    stride, record = _STRIDE * typical_arc, -math.inf
    for _ in range(iterations):
        _tabulate(walks)
        origin = origins[0]
        for other in range(len(origins)):
            if walks.best[steps, origins[other]] < walks.best[steps, origin]:
                origin = origins[other]
        if walks.best[steps, origin] == math.inf:
            return
        bound, norm = walks.best[steps, origin], 1e-9
        _find_slope(walks, origin)
        for demand in range(len(prices)):
            bound += prices[demand]
            direction[demand] += (1 - _MOMENTUM) * (walks.slope[demand] - direction[demand])
            norm += direction[demand] ** 2
        for demand in range(len(prices)):
            if bound > record:
                walks.best_prices[demand] = prices[demand]
            moved = prices[demand] + stride * direction[demand] / math.sqrt(norm)
            prices[demand] = min(max(moved, 0.0), walks.highest[demand])
        record = max(record, bound)
        stride *= (_LAST_STRIDE / _STRIDE) ** (1 / iterations)
    for demand in range(len(prices) * (iterations > 0)):
        prices[demand] = walks.best_prices[demand]
    _tabulate(walks)


@step
def _tabulate(walks: Walks) -> None:
    """Fill in the prizes, and the tables of the rest of a walk."""
    size, group = len(walks.prizes), walks.group
    for node in range(size):
        prize = 0.0
        for demand in range(len(walks.prices)):
            prize += max(0.0, walks.prices[demand] - walks.service[node, demand])
        walks.prizes[node] = prize
    for steps in range(len(walks.best)):
        for node in range(size):
            best = walks.finish[node] if steps == 0 or walks.may_end_early else math.inf
            second, best_head, second_head = math.inf, -1, -1
            for arc in range(walks.first[node], walks.first[node + 1] * (steps > 0)):
                head = walks.heads[arc]
                leg = walks.lengths[arc] - walks.prizes[head]
                if leg + walks.best[steps - 1, head] >= second:
                    continue
                cost = leg + rest_of_walk(walks, steps - 1, node, head)
                is_rival = best_head < 0 or group[head] != group[best_head]
                if cost < best:
                    if is_rival:
                        second, second_head = best, best_head
                    best, best_head = cost, head
                elif is_rival and cost < second:
                    second, second_head = cost, head
            walks.best[steps, node], walks.best_head[steps, node] = best, best_head
            walks.second[steps, node], walks.second_head[steps, node] = second, second_head


@step
def rest_of_walk(walks: Walks, steps: int, tail: int, node: int) -> float:
    """The least cost of so many more steps, less their prizes, after one from `tail` to `node`."""
    turns = _turns_back(walks, steps, tail, node)
    return walks.second[steps, node] if turns else walks.best[steps, node]


@step
def _turns_back(walks: Walks, steps: int, tail: int, node: int) -> bool:
    """Whether the best walk from a node steps to the group of the one before it."""
    head = walks.best_head[steps, node]
    return head >= 0 and walks.group[head] == walks.group[tail]


@step
def _find_slope(walks: Walks, origin: int) -> None:
    """For each demand: 1, less the times that the best walk serves it. No price passes its cap."""
    prices, steps = walks.prices, len(walks.best) - 1
    for demand in range(len(prices)):
        walks.slope[demand] = 1.0
    tail, node = origin, walks.best_head[steps, origin]
    while node >= 0:
        for demand in range(len(prices)):
            walks.slope[demand] -= walks.service[node, demand] <= prices[demand]
        steps -= 1
        turns = _turns_back(walks, steps, tail, node)
        tail, node = node, walks.second_head[steps, node] if turns else walks.best_head[steps, node]
    for demand in range(len(prices)):
        if prices[demand] >= walks.highest[demand]:
            walks.slope[demand] = min(walks.slope[demand], 0.0)
