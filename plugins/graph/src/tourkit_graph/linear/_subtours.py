"""Sets of cities whose border a point crosses less than twice."""

from tourkit.jit import kernel
from tourkit_graph.kernels.flows import Network, min_cut
from tourkit_graph.linear._cuts import Cuts, add_group, close_cut, close_set
from tourkit_graph.linear._support import WHOLE, Groups, Support

VIOLATED = 1e-4
"""A border has to fall short by so much to be worth a row."""
_ENOUGH = 2 - VIOLATED


def find(support: Support, cuts: Cuts) -> None:
    """Whole edges can be shrunk: moving a border past one never makes it longer."""
    shrunk = support.shrunk(support.values >= WHOLE)
    _sweep(shrunk.network(shrunk.values), shrunk.groups, cuts)


@kernel
def _sweep(network: Network, groups: Groups, cuts: Cuts) -> None:
    """Part each node from all the earlier ones. The shortest border of all is among these cuts."""
    for source in range(network.size):
        if min_cut(network, source, _ENOUGH) < _ENOUGH and network.side_size < network.size:
            for at in range(network.side_size):
                add_group(cuts, groups, network.side[at])
            close_set(cuts)
            close_cut(cuts)
        network.is_sink[source] = True
