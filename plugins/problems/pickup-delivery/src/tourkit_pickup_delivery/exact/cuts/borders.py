"""The families that minimum cuts separate exactly."""

from tourkit.jit import kernel, step
from tourkit_graph.kernels.flows import Network
from tourkit_pickup_delivery.exact.cuts.rows import Cuts, add_arc, add_half_border, close
from tourkit_pickup_delivery.exact.cuts.support import (
    MARGIN,
    Support,
    border_of,
    keep_in,
    keep_out,
    set_capacity,
    shortest_border,
)
from tourkit_pickup_delivery.stops import END, FIRST_PICKUP, START


@kernel
def precedences(support: Support, cuts: Cuts) -> None:
    """A set with the start and a delivery, but not its pickup or the end, is crossed thrice."""
    requests = support.precedences.requests
    for at in range(len(requests)):
        pickup, delivery = requests[at, 0], requests[at, 1]
        _part(support.edges, START, delivery, pickup, END)
        if shortest_border(support.edges, 3 - MARGIN, support.inside) < 3 - MARGIN:
            add_half_border(cuts, support.inside)
            close(cuts, 1.5)


@kernel
def generalized_orders(support: Support, cuts: Cuts) -> None:
    """Of two disjoint sets, each with a pickup for the other, one is entered twice."""
    edges, first, second = support.edges, support.inside, support.other
    for one in range(FIRST_PICKUP, support.precedences.paired, 2):
        for other in range(FIRST_PICKUP, one, 2):
            _part_from_ends(edges, one, other + 1, other, one + 1)
            border = shortest_border(edges, 4 - MARGIN, first)
            if border >= 4 - MARGIN:
                continue
            _part_from_ends(edges, other, one + 1, one, other + 1)
            if border + shortest_border(edges, 6 - MARGIN - border, second) >= 6 - MARGIN:
                continue
            for stop in range(support.size):
                second[stop] &= not first[stop]
            if border + border_of(support, second) < 6 - MARGIN:
                add_half_border(cuts, first)
                add_half_border(cuts, second)
                close(cuts, 3.0)


@kernel
def detours(support: Support, cuts: Cuts) -> None:
    """The way to a pickup avoids its delivery, and the way on from that avoids the pickup."""
    requests = support.precedences.requests
    for at in range(len(requests)):
        pickup, delivery = requests[at, 0], requests[at, 1]
        _require_way(support, cuts, START, pickup, delivery)
        _require_way(support, cuts, pickup, delivery, END)
        _require_way(support, cuts, delivery, END, pickup)


@step
def _require_way(support: Support, cuts: Cuts, origin: int, goal: int, avoided: int) -> None:
    """Add a row if less than one unit can flow from origin to goal without the avoided stop."""
    arcs, inside = support.arcs, support.inside
    for arc in range(arcs.first[avoided], arcs.first[avoided + 1]):
        set_capacity(arcs, arcs.twin[arc], 0.0)
    keep_in(arcs, origin)
    keep_out(arcs, goal)
    if shortest_border(arcs, 1 - MARGIN, inside) < 1 - MARGIN:
        for tail in range(support.size):
            for head in range(support.size if inside[tail] else 0):
                if not inside[head] and head != avoided:
                    add_arc(cuts, tail, head, 1.0)
        close(cuts, 1.0)
    for arc in range(arcs.first[avoided], arcs.first[avoided + 1]):
        if arcs.heads[arc] < support.size:
            set_capacity(arcs, arcs.twin[arc], support.arc[arcs.heads[arc], avoided])


@step
def _part(network: Network, inner: int, inner_too: int, outer: int, outer_too: int) -> None:
    """Tie two stops to the inside of the next border, and two to the outside."""
    keep_in(network, inner)
    keep_in(network, inner_too)
    keep_out(network, outer)
    keep_out(network, outer_too)


@step
def _part_from_ends(
    network: Network, inner: int, inner_too: int, outer: int, outer_too: int
) -> None:
    """As `_part`, with both ends of the path outside too."""
    _part(network, inner, inner_too, outer, outer_too)
    keep_out(network, START)
    keep_out(network, END)
