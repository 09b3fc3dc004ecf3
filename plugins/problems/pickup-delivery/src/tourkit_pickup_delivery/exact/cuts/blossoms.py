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
    for block in blocks([links.nonzero()[0].tolist() for links in is_fractional]):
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
