"""Order matching cuts: the links that can be driven in one direction alone must leave a way back.

A route enters a set as often as it leaves it. So the links of free direction on its border are at
least the one-way links out less those in. One maximum flow finds the set that is shortest of them.
"""

import numpy as np

from tourkit.jit import Bytes, kernel
from tourkit_graph.kernels.flows import min_cut, new_network
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_arc, close
from tourkit_pickup_delivery.exact.cuts.support import MARGIN, Support
from tourkit_pickup_delivery.stops import END, START


def order_matchings(support: Support, cuts: Cuts) -> None:
    size, arc = support.size, support.arc
    surplus = arc.sum(axis=1) - arc.sum(axis=0)
    surplus[[START, END]] += -1, 1
    free = np.zeros((size + 2, size + 2))
    free[:size, :size] = np.minimum(arc, arc.T)
    free[size, :size], free[:size, size + 1] = np.maximum(surplus, 0), np.maximum(-surplus, 0)
    tails, heads = np.nonzero(free)
    network = new_network(size + 2, tails, heads, free[tails, heads], directed=True)
    network.is_sink[size + 1], enough = True, free[size].sum() - MARGIN
    if min_cut(network, size, enough) < enough:
        _write(cuts, (network.via[:size] >= 0).astype(np.int8))


@kernel
def _write(cuts: Cuts, inside: Bytes) -> None:
    """Add the row that the links which may enter a set make up for those that only leave it."""
    for inner in range(len(inside)):
        for outer in range(len(inside) if inside[inner] else 0):
            if not inside[outer]:
                add_arc(cuts, outer, inner, 1.0)
                if cuts.column[inner, outer] != cuts.column[outer, inner]:
                    add_arc(cuts, inner, outer, -1.0)
    close(cuts, inside[END] - inside[START])
