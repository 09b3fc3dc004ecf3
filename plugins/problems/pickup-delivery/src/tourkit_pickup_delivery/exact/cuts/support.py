"""The graph of a fractional point, and its shortest borders between chosen stops."""

import numpy as np

from tourkit.jit import Bytes, FloatTable, IntTable, Struct, step
from tourkit.linear import Vector
from tourkit_graph.kernels.flows import Network, min_cut, new_network, on_side
from tourkit_pickup_delivery.precedences import Precedences

MARGIN = 1e-3
"""A cut has to be broken by so much to be worth a row."""
_UNBOUNDED = 1e6


class Support(Struct):
    """Its networks have one more node, the source, with an empty arc to every stop."""

    size: int
    precedences: Precedences
    edge: FloatTable
    """How much the point uses the link between two stops, in either direction."""
    arc: FloatTable
    """How much of that it may drive from the first to the second."""
    edges: Network
    arcs: Network
    inside: Bytes
    other: Bytes
    """Two sets of stops to work with."""


def new_support(
    precedences: Precedences, column: IntTable, point: Vector, directed: bool
) -> Support:
    size, arc = len(column), np.append(np.where(point > 1e-9, point, 0), 0)[column]
    edge = arc + arc.T if directed else np.maximum(arc, arc.T)
    tails, heads = np.nonzero(np.triu(edge))
    tails, heads = np.append(tails, np.full(size, size)), np.append(heads, np.arange(size))

    def network(capacities: FloatTable) -> Network:
        made = new_network(size + 1, tails, heads, np.zeros(len(tails)))
        padded = np.zeros((size + 1, size + 1))
        padded[:size, :size] = capacities
        made.capacity[:] = made.residual[:] = padded[made.heads[made.twin], made.heads]
        return made

    inside, other = np.zeros((2, size), np.int8)
    return Support(
        size=size,
        precedences=precedences,
        edge=edge,
        arc=arc,
        edges=network(edge),
        arcs=network(arc),
        inside=inside,
        other=other,
    )


@step
def set_capacity(network: Network, arc: int, capacity: float) -> None:
    """Change an arc's capacity, between two searches for a cut."""
    network.capacity[arc] = network.residual[arc] = capacity


@step
def keep_in(network: Network, stop: int) -> None:
    """Tie a stop to the source's side of the next border."""
    set_capacity(network, network.first[network.size - 1] + stop, _UNBOUNDED)


@step
def keep_out(network: Network, stop: int) -> None:
    """Tie a stop to the far side of the next border."""
    network.is_sink[stop] = True


@step
def shortest_border(network: Network, enough: float, inside: Bytes) -> float:
    """The least border between the stops kept in and out, which are then free again.

    If it is below `enough`, its smallest side is put in `inside`.
    """
    source = network.size - 1
    border = min_cut(network, source, enough)
    for stop in range(source):
        inside[stop], network.is_sink[stop] = on_side(network, stop), False
        set_capacity(network, network.first[source] + stop, 0.0)
    return border


@step
def border_of(support: Support, inside: Bytes) -> float:
    """How much the point uses the links with just one end in a set."""
    edges, border = support.edges, 0.0
    for stop in range(support.size):
        for arc in range(edges.first[stop], edges.first[stop + 1] if inside[stop] else 0):
            if edges.capacity[arc] > 0 and not inside[edges.heads[arc]]:
                border += edges.capacity[arc]
    return border
