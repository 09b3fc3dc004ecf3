"""Blossoms whose handles are the blocks of the graph of fractional links."""

import numpy as np

from tourkit.jit import Bytes, kernel, step
from tourkit_graph.kernels.blocks import blocks
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_edge, add_half_border, close
from tourkit_pickup_delivery.exact.cuts.support import MARGIN, Support, border_of
from tourkit_pickup_delivery.stops import END, START


def blossoms(support: Support, cuts: Cuts, epsilon: float) -> None:
    is_fractional = (support.edge >= max(epsilon, MARGIN)) & (support.edge <= 1 - epsilon)
    neighbors: list[list[int]] = [[] for _ in range(support.size)]
    for stop, other in np.argwhere(is_fractional).tolist():
        neighbors[stop].append(other)
    for block in blocks(neighbors):
        support.inside[:] = False
        support.inside[block] = True
        _try_handle(support, cuts, 1 - epsilon)


@kernel
def _try_handle(support: Support, cuts: Cuts, whole: float) -> None:
    """Add the blossom of the set `inside`, if it is violated. Links above `whole` are its teeth."""
    handle, teeth_at = support.inside, support.other
    # Two teeth that meet are dropped, and the stop where they do changes sides.
    for side in range(2):
        _count_teeth(support, whole, teeth_at)
        for stop in range(len(handle)):
            if teeth_at[stop] > 1 and handle[stop] == side:
                handle[stop] = 1 - side
    _cut(support, cuts, whole)


@step
def _is_tooth(support: Support, whole: float, stop: int, arc: int) -> bool:
    """Whether a link at a stop is almost wholly used, and crosses the handle's border."""
    edges, handle = support.edges, support.inside
    return edges.capacity[arc] > whole and handle[stop] != handle[edges.heads[arc]]


@step
def _count_teeth(support: Support, whole: float, teeth_at: Bytes) -> None:
    """Count the teeth that meet at each stop."""
    first = support.edges.first
    for stop in range(len(teeth_at)):
        teeth_at[stop] = 0
        for arc in range(first[stop], first[stop + 1]):
            teeth_at[stop] += _is_tooth(support, whole, stop, arc)


@step
def _cut(support: Support, cuts: Cuts, whole: float) -> None:
    """With an odd number k of teeth, the rest of the border less the teeth is at least 1 - k."""
    edges, handle, teeth, used = support.edges, support.inside, 0, 0.0
    for stop in range(len(handle)):
        for arc in range(edges.first[stop], edges.first[stop + 1] if handle[stop] else 0):
            if _is_tooth(support, whole, stop, arc):
                teeth, used = teeth + 1, used + edges.capacity[arc]
    # The edge that closes the tour is one more tooth, wholly used, if it crosses the border.
    is_odd = (teeth + handle[START] + handle[END]) % 2 == 1
    if is_odd and border_of(support, handle) - 2 * used < 1 - teeth - MARGIN:
        add_half_border(cuts, handle)
        for stop in range(len(handle)):
            for arc in range(edges.first[stop], edges.first[stop + 1] if handle[stop] else 0):
                if _is_tooth(support, whole, stop, arc):
                    add_edge(cuts, stop, edges.heads[arc], -1.0)
        close(cuts, (1 - teeth) / 2)
