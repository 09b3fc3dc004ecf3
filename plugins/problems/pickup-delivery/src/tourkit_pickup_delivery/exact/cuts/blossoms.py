"""Blossoms whose handles are the blocks of the graph of fractional links."""

import numpy as np

from tourkit.jit import Ints, Struct, kernel, step
from tourkit_graph.kernels.blocks import blocks
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_edge, add_half_border, close
from tourkit_pickup_delivery.exact.cuts.support import MARGIN, Support, border_of
from tourkit_pickup_delivery.stops import END, START


class _Search(Struct):
    support: Support
    cuts: Cuts
    epsilon: float
    teeth_at: Ints


def blossoms(support: Support, cuts: Cuts, epsilon: float) -> None:
    teeth_at = np.zeros(support.size, np.int32)
    search = _Search(support=support, cuts=cuts, epsilon=epsilon, teeth_at=teeth_at)
    is_fractional = (support.edge >= max(epsilon, MARGIN)) & (support.edge <= 1 - epsilon)
    neighbors: list[list[int]] = [[] for _ in range(support.size)]
    for stop, other in np.argwhere(is_fractional).tolist():
        neighbors[stop].append(other)
    for block in blocks(neighbors):
        support.inside[:] = False
        support.inside[block] = True
        _try_handle(search)


@kernel
def _try_handle(search: _Search) -> None:
    """Add the blossom of the support's set `inside`, if it is violated."""
    handle = search.support.inside
    # Two teeth that meet are dropped, and the stop where they do changes sides.
    for side in range(2):
        _count_teeth(search)
        for stop in range(len(handle)):
            if search.teeth_at[stop] > 1 and handle[stop] == side:
                handle[stop] = 1 - side
    _cut(search)


@step
def _is_tooth(search: _Search, stop: int, arc: int) -> bool:
    """Whether a link at a stop is almost wholly used, and crosses the handle's border."""
    edges, handle = search.support.edges, search.support.inside
    return edges.capacity[arc] > 1 - search.epsilon and handle[stop] != handle[edges.heads[arc]]


@step
def _count_teeth(search: _Search) -> None:
    """Count the teeth that meet at each stop."""
    first = search.support.edges.first
    for stop in range(len(search.teeth_at)):
        search.teeth_at[stop] = 0
        for arc in range(first[stop], first[stop + 1]):
            search.teeth_at[stop] += _is_tooth(search, stop, arc)


@step
def _cut(search: _Search) -> None:
    """With an odd number k of teeth, the rest of the border less the teeth is at least 1 - k."""
    edges, handle, teeth, used = search.support.edges, search.support.inside, 0, 0.0
    for stop in range(len(handle)):
        for arc in range(edges.first[stop], edges.first[stop + 1] if handle[stop] else 0):
            if _is_tooth(search, stop, arc):
                teeth, used = teeth + 1, used + edges.capacity[arc]
    # The edge that closes the tour is one more tooth, wholly used, if it crosses the border.
    is_odd = (teeth + handle[START] + handle[END]) % 2 == 1
    if is_odd and border_of(search.support, handle) - 2 * used < 1 - teeth - MARGIN:
        add_half_border(search.cuts, handle)
        for stop in range(len(handle)):
            for arc in range(edges.first[stop], edges.first[stop + 1] if handle[stop] else 0):
                if _is_tooth(search, stop, arc):
                    add_edge(search.cuts, stop, edges.heads[arc], -1.0)
        close(search.cuts, (1 - teeth) / 2)
