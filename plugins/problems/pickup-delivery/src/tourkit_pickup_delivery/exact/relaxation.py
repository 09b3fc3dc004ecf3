"""A bound on the rest of a route: a spanning tree, with degrees and cuts in the objective.

The tree spans the stops that are left. One more link joins it to the last stop so far, and one to
the end. The multipliers follow the volume algorithm (Barahona and Anbil 2000).
"""

import math

import numpy as np

from tourkit.jit import (
    Bytes,
    Floats,
    FloatTable,
    Ints,
    IntTable,
    Singles,
    SingleTable,
    Struct,
    kernel,
    step,
    zeros,
)
from tourkit_pickup_delivery.precedences import Precedences
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP

_OVERSHOOT = 0.005
"""Steps aim past the limit by this share, or they would never get there."""
_ROUNDING = 1e-13
_SHRINK, _MEMORY = 0.7, 0.99


class Relaxation(Struct):
    precedences: Precedences
    column: IntTable
    """The link of each arc. Those that no route drives have the last one, which costs `inf`."""
    costs: Floats
    first: Ints
    links: Ints
    coefficients: Singles
    """The rows, sparse: each has the entries from its `first` to that of the next."""
    columns: SingleTable
    """The same coefficients, dense, for each link."""
    equations: int = 0
    """So many rows come first and are equations. The others have a lower side."""
    limit: float = 0.0
    """Routes that cost more are of no interest."""

    is_visited: Bytes
    sides: FloatTable
    multipliers: FloatTable
    prices: FloatTable
    """For each depth: what the rows still ask for, the best multipliers, and the links' prices."""
    usage: Floats
    """Unless it is empty, a running mean of the trees."""

    trial: Floats
    weights: Floats
    gradient: Singles
    direction: Floats
    tree: Ints
    outside: Ints
    nearest: Ints
    distance: Floats


class Pace(Struct):
    iterations: int
    stride: float
    """The share of Polyak's step, which shrinks after `patience` steps without a gain."""
    patience: int
    turn: float
    """The weight of the newest subgradient in the direction."""


@step
def is_due(bounds: Relaxation, stop: int) -> bool:
    """Whether a stop may come next."""
    precedences = bounds.precedences
    if bounds.is_visited[stop]:
        return False
    if precedences.is_delivery[stop]:
        for at in range(precedences.first_partner[stop], precedences.first_partner[stop + 1]):
            if not bounds.is_visited[precedences.partners[at]]:
                return False
    return True


@kernel
def ascend(bounds: Relaxation, pace: Pace, depth: int, last: int, spent: float) -> float:
    """A bound on the routes that go on from `last`, having spent so much on the visited stops."""
    trial, rows, links = bounds.trial, len(bounds.trial), len(bounds.column) - 1 - depth
    best, stride, stale, wear = -math.inf, pace.stride, 0, 0.0
    for link in range(len(bounds.costs)):
        bounds.weights[link] = bounds.costs[link]
    for row in range(rows):
        trial[row] = 0.0
        wear += _set_multiplier(bounds, row, bounds.multipliers[depth, row])
    for iteration in range(pace.iterations):
        value = spent + _span(bounds, last)
        if value == math.inf:
            return value
        for row in range(rows):
            value += trial[row] * bounds.sides[depth, row]
        value -= _ROUNDING * (abs(value) + links * wear)
        stale += 1
        if value > best:
            best, stale = value, 0
            if best > bounds.limit:
                break
            _remember(bounds, depth)
        elif stale % pace.patience == 0:
            stride *= _SHRINK
        norm = _steer(bounds, depth, links, pace.turn if iteration else 1.0)
        if norm < 1e-9:
            break
        length = stride * (bounds.limit + _OVERSHOOT * abs(bounds.limit) - value) / norm
        for row in range(rows):
            moved = trial[row] + length * bounds.direction[row]
            wear += _set_multiplier(bounds, row, moved if row < bounds.equations else max(moved, 0))
    return best


@step
def _set_multiplier(bounds: Relaxation, row: int, value: float) -> float:
    """Say by how much it has moved."""
    change, weights = value - bounds.trial[row], bounds.weights
    if change != 0:
        bounds.trial[row] = value
        for at in range(bounds.first[row], bounds.first[row + 1]):
            weights[bounds.links[at]] -= change * bounds.coefficients[at]
    return abs(change)


@step
def _remember(bounds: Relaxation, depth: int) -> None:
    """Keep the trial multipliers, and the prices under them, as the best of a depth."""
    for row in range(len(bounds.trial)):
        bounds.multipliers[depth, row] = bounds.trial[row]
    for link in range(len(bounds.weights)):
        bounds.prices[depth, link] = bounds.weights[link]


@step
def _steer(bounds: Relaxation, depth: int, links: int, turn: float) -> float:
    """Turn the direction towards the rows that the tree breaks, and give its squared length."""
    gradient, direction, columns, norm = bounds.gradient, bounds.direction, bounds.columns, 0.0
    for row in range(len(gradient)):
        gradient[row] = bounds.sides[depth, row]
    for at in range(links):
        link = bounds.tree[at]
        for row in range(len(gradient)):
            gradient[row] -= columns[link, row]
    for row in range(len(gradient)):
        direction[row] = turn * gradient[row] + (1 - turn) * direction[row]
        is_free = (row < bounds.equations) | (bounds.trial[row] > 0) | (direction[row] > 0)
        norm += is_free * direction[row] ** 2
    if len(bounds.usage) > 0:
        for link in range(len(bounds.usage)):
            bounds.usage[link] *= _MEMORY
        for at in range(links):
            bounds.usage[bounds.tree[at]] += 1 - _MEMORY
    return norm


@step
def _span(bounds: Relaxation, last: int) -> float:
    """Find the lightest tree by Prim's method, and give its weight."""
    column, weights, tree, outside = bounds.column, bounds.weights, bounds.tree, bounds.outside
    distance, nearest = bounds.distance, bounds.nearest
    first = final = len(weights) - 1
    left = 0
    for stop in range(FIRST_PICKUP, len(column)):
        if not bounds.is_visited[stop]:
            outside[left], distance[left] = stop, math.inf
            left += 1
            if weights[column[last, stop]] < weights[first] and is_due(bounds, stop):
                first = column[last, stop]
            if weights[column[stop, END]] < weights[final]:
                final = column[stop, END]
    tree[0], tree[1], total = first, final, weights[first] + weights[final]
    newest = outside[left - 1]
    for count in range(left - 1, 0, -1):
        chosen, least = 0, math.inf
        for at in range(count):
            link, back = column[newest, outside[at]], column[outside[at], newest]
            if link != back and weights[back] < weights[link]:
                link = back
            if weights[link] < distance[at]:
                distance[at], nearest[at] = weights[link], link
            if distance[at] < least:
                chosen, least = at, distance[at]
        tree[count + 1], newest, total = nearest[chosen], outside[chosen], total + least
        outside[chosen], nearest[chosen] = outside[count - 1], nearest[count - 1]
        distance[chosen] = distance[count - 1]
    return total


def new_relaxation(
    precedences: Precedences, column: IntTable, costs: Floats, rows: SingleTable, sides: Floats
) -> Relaxation:
    """`column` has -1 for the arcs without a link."""
    stops, links, padded = len(column), len(costs) + 1, np.pad(rows, ((0, 0), (0, 1)))
    owners, entries = rows.nonzero()
    return Relaxation(
        precedences=precedences,
        column=np.where(column < 0, links - 1, column),
        costs=np.append(costs, math.inf),
        first=np.searchsorted(owners, np.arange(len(rows) + 1)),
        links=entries,
        coefficients=rows[owners, entries],
        columns=padded.T,
        is_visited=np.zeros(stops),
        sides=np.tile(sides, (stops, 1)),
        multipliers=np.zeros((stops, len(rows))),
        prices=np.zeros((stops, links)),
        usage=np.zeros(links),
        weights=np.zeros(links),
        **zeros(len(rows), "trial", "gradient", "direction"),
        **zeros(stops, "tree", "outside", "nearest", "distance"),
    )
