"""Blossoms whose handles are the blocks of the graph of fractional links."""

import numpy as np

from tourkit.jit import Ints, Struct, kernel, step
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_edge, add_half_border, close
from tourkit_pickup_delivery.exact.cuts.support import MARGIN, Support, border_of
from tourkit_pickup_delivery.stops import END, START


class _Search(Struct):
    """A depth-first search. `waiting` has the stops whose block is not yet complete."""

    support: Support
    cuts: Cuts
    epsilon: float
    number: Ints
    low: Ints
    parent: Ints
    next_arc: Ints
    waiting: Ints
    waits: int = 0
    teeth_at: Ints


def blossoms(support: Support, cuts: Cuts, epsilon: float) -> None:
    number, low, parent, waiting, teeth_at = np.zeros((5, support.size), np.int32)
    _find(
        _Search(
            support=support,
            cuts=cuts,
            epsilon=epsilon,
            number=number,
            low=low,
            parent=parent,
            next_arc=support.edges.first.copy(),
            waiting=waiting,
            teeth_at=teeth_at,
        )
    )


@kernel
def _find(search: _Search) -> None:
    """Find the blocks of the fractional links (Hopcroft and Tarjan), and try each as a handle."""
    edges, number, low, seen = search.support.edges, search.number, search.low, 0
    for root in range(search.support.size):
        stop, search.parent[root] = -1 if number[root] else root, -1
        while stop >= 0:
            if number[stop] == 0:
                seen += 1
                number[stop] = low[stop] = seen
                search.waiting[search.waits] = stop
                search.waits += 1
            arc, parent = search.next_arc[stop], search.parent[stop]
            if arc == edges.first[stop + 1]:
                if parent >= 0:
                    low[parent] = min(low[parent], low[stop])
                    if low[stop] >= number[parent]:
                        _take_block(search, stop)
                stop = parent
                continue
            search.next_arc[stop] += 1
            if max(search.epsilon, MARGIN) <= edges.capacity[arc] <= 1 - search.epsilon:
                head = edges.heads[arc]
                if number[head]:
                    low[stop] = min(low[stop], number[head])
                else:
                    search.parent[head], stop = stop, head


@step
def _take_block(search: _Search, child: int) -> None:
    """Make a handle of the block that hangs from a child's parent, and try its blossom."""
    handle = search.support.inside
    for stop in range(len(handle)):
        handle[stop] = stop == search.parent[child]
    while not handle[child]:
        search.waits -= 1
        handle[search.waiting[search.waits]] = True
    # Two teeth that meet are dropped, and the stop where they do changes sides.
    for side in range(2):
        _count_teeth(search)
        for stop in range(len(handle)):
            if search.teeth_at[stop] > 1 and handle[stop] == side:
                handle[stop] = 1 - side
    _cut(search)


@step
def _is_tooth(search: _Search, inner: int, outer: int) -> bool:
    """Whether a link leaves the handle and is almost wholly used."""
    support = search.support
    crosses = support.inside[inner] != 0 and support.inside[outer] == 0
    return crosses and support.edge[inner, outer] > 1 - search.epsilon


@step
def _count_teeth(search: _Search) -> None:
    """Count the teeth that meet at each stop."""
    for stop in range(search.support.size):
        search.teeth_at[stop] = 0
        for other in range(search.support.size):
            search.teeth_at[stop] += _is_tooth(search, stop, other) or _is_tooth(
                search, other, stop
            )


@step
def _cut(search: _Search) -> None:
    """With an odd number k of teeth, the rest of the border less the teeth is at least 1 - k."""
    support, handle, used = search.support, search.support.inside, 0.0
    teeth = 0
    for inner in range(support.size):
        for outer in range(support.size):
            if _is_tooth(search, inner, outer):
                teeth, used = teeth + 1, used + support.edge[inner, outer]
    # The edge that closes the tour is one more tooth, wholly used, if it crosses the border.
    is_odd = (teeth + handle[START] + handle[END]) % 2 == 1
    if is_odd and border_of(support, handle) - 2 * used < 1 - teeth - MARGIN:
        add_half_border(search.cuts, handle)
        for inner in range(support.size):
            for outer in range(support.size):
                if _is_tooth(search, inner, outer):
                    add_edge(search.cuts, inner, outer, -1.0)
        close(search.cuts, (1 - teeth) / 2)
