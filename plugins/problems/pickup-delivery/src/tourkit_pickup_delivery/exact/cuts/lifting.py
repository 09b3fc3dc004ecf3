"""Lifted subtour cuts: a set with a whole request, and links from it to stops that wait for it.

Each link from the request's pickup to the delivery of another pickup in the set costs the route
one more visit to the set. So does, backwards in time, each from its delivery to such a pickup.
"""

from tourkit.jit import kernel, step
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_edge, add_half_border, close
from tourkit_pickup_delivery.exact.cuts.support import (
    MARGIN,
    Support,
    keep_in,
    keep_out,
    shortest_border,
)
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START

_MOST_LINKS = 8


@kernel
def lifted_subtours(support: Support, cuts: Cuts, mirrored: bool) -> None:
    """Try the subsets of a stop's links, but none with a link that is hopeless by itself."""
    edges, paired = support.edges, support.precedences.paired
    for hub in range(FIRST_PICKUP, paired, 1 if mirrored else 2):
        first, links, total = edges.first[hub], 0, 0.0
        for at in range(min(edges.first[hub + 1] - first, _MOST_LINKS)):
            head = edges.heads[first + at]
            if FIRST_PICKUP <= head < paired and (head ^ hub) & 1 and head != hub ^ 1:
                links, total = links | 1 << at, total + edges.capacity[first + at]
        for subset in range(1, links + 1):
            if subset & links == subset:
                is_hopeless = _try(support, cuts, hub, subset, 2 + 2 * total - MARGIN)
                if is_hopeless and subset & (subset - 1) == 0:
                    links &= ~subset


@step
def _try(support: Support, cuts: Cuts, hub: int, subset: int, enough: float) -> bool:
    """Seek a cut with some of a stop's links, and say whether the border is `enough` for all."""
    edges, inside, lifted = support.edges, support.inside, 0.0
    for side in range(2):
        keep_in(edges, hub ^ side)
        keep_out(edges, END if side else START)
    for at in range(_MOST_LINKS):
        if subset >> at & 1:
            arc = edges.first[hub] + at
            keep_out(edges, edges.heads[arc])
            keep_in(edges, edges.heads[arc] ^ 1)
            lifted += edges.capacity[arc]
    border = shortest_border(edges, enough, inside)
    if border < min(enough, 2 + 2 * lifted - MARGIN):
        add_half_border(cuts, inside)
        for stop in range(FIRST_PICKUP + hub % 2, support.precedences.paired, 2):
            if inside[stop] and not inside[stop ^ 1]:
                add_edge(cuts, hub, stop ^ 1, -1.0)
        close(cuts, 1.0)
    return border >= enough
