"""The states in depth-first order, so that each inherits its parent's multipliers."""

import math

import numpy as np

from tourkit.jit import FloatTable, Ints, Struct, kernel, step
from tourkit_pickup_delivery.exact.prefixes import Prefix, can_be_shortened, is_record, toggle
from tourkit_pickup_delivery.exact.relaxation import Pace, Relaxation, ascend, is_due
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START


class Search(Struct):
    bounds: Relaxation
    prefix: Prefix
    pace: Pace
    depth: int = 0
    """It is -1 once the search is complete."""
    waiting: FloatTable
    """For each depth and stop, a bound on going there next; `inf` once that has been tried."""
    states: int = 0
    found: Ints
    has_found: bool = False


def new_search(bounds: Relaxation, prefix: Prefix, pace: Pace) -> Search:
    size = len(prefix.stops)
    waiting = np.full((size, size), math.inf)
    waiting[0, FIRST_PICKUP:] = np.where(
        prefix.costs[START, FIRST_PICKUP:] < math.inf, -1e300, math.inf
    )
    return Search(
        bounds=bounds, prefix=prefix, pace=pace, waiting=waiting, found=np.full(size, END)
    )


@kernel
def explore(search: Search, steps: int) -> None:
    """Take so many steps, unless a better route is found first or nothing is left."""
    bounds, prefix, waiting = search.bounds, search.prefix, search.waiting
    for _ in range(steps):
        depth, best = search.depth, FIRST_PICKUP
        if depth < 0 or search.has_found:
            return
        for stop in range(FIRST_PICKUP, len(waiting)):
            best = stop if waiting[depth, stop] < waiting[depth, best] else best
        if waiting[depth, best] > bounds.limit:
            _retreat(search)
            continue
        waiting[depth, best] = math.inf
        _advance(search, best)
        if can_be_shortened(prefix, depth + 1) or not is_record(prefix, depth + 1):
            _retreat(search)
        elif depth + 1 == len(waiting) - FIRST_PICKUP:
            _finish(search)
            _retreat(search)
        else:
            _branch(search)


@step
def _advance(search: Search, stop: int) -> None:
    """Append a stop, which must be due, to the prefix."""
    prefix, depth = search.prefix, search.depth + 1
    prefix.stops[depth], prefix.position[stop], search.depth = stop, depth, depth
    prefix.spent[depth] = prefix.spent[depth - 1] + prefix.costs[prefix.stops[depth - 1], stop]
    search.bounds.is_visited[stop] = True
    toggle(prefix, stop)


@step
def _retreat(search: Search) -> None:
    """Take the last stop off the prefix. At the start, that completes the search."""
    if search.depth > 0:
        search.bounds.is_visited[search.prefix.stops[search.depth]] = False
        toggle(search.prefix, search.prefix.stops[search.depth])
    search.depth -= 1


@step
def _finish(search: Search) -> None:
    """Close a prefix that has all the stops, and keep it if it is within the limit."""
    prefix, depth = search.prefix, search.depth
    if prefix.spent[depth] + prefix.costs[prefix.stops[depth], END] <= search.bounds.limit:
        search.has_found = True
        for at in range(depth + 1):
            search.found[at] = prefix.stops[at]


@step
def _branch(search: Search) -> None:
    """Bound the present state, and each next stop by what its link adds to the tree."""
    bounds, prefix, waiting, depth = search.bounds, search.prefix, search.waiting, search.depth
    last = prefix.stops[depth]
    link = bounds.column[prefix.stops[depth - 1], last]
    for row in range(len(bounds.trial)):
        bounds.sides[depth, row] = bounds.sides[depth - 1, row] - bounds.columns[link, row]
        bounds.multipliers[depth, row] = bounds.multipliers[depth - 1, row]
    search.states += 1
    bound, cheapest = ascend(bounds, search.pace, depth, last, prefix.spent[depth]), math.inf
    for stop in range(FIRST_PICKUP, len(waiting)):
        is_open = bound <= bounds.limit and is_due(bounds, stop)
        price = bounds.prices[depth, bounds.column[last, stop]] if is_open else math.inf
        waiting[depth, stop], cheapest = price, min(cheapest, price)
    for stop in range(FIRST_PICKUP, len(waiting) if cheapest < math.inf else 0):
        waiting[depth, stop] = bound + (waiting[depth, stop] - cheapest)
