"""The tour being searched, with the trigger that is active for each of its arcs.

Arc `p` of the tour runs from `order[p]` to `order[p + 1]`. The depot stands at both ends.
"""

import numpy as np

from tourkit.jit import Floats, Ints, Struct, kernel, step, zeros
from tourkit_trigger_arc.layout import Layout, arc_between, relation


class Tour(Struct):
    layout: Layout
    order: Ints
    position: Ints
    arcs: Ints
    source: Ints
    """For each arc of the tour, the position of its active trigger, or -1."""
    paid: Floats
    slack: Floats
    """How much the arcs from each position on could still fall."""
    cost: float = 0.0
    kept: Ints
    changed_from: int = 0
    """Before this position, the order is the one that was `kept`."""


def new_tour(layout: Layout, nodes: Ints) -> Tour:
    order = np.append(nodes, 0)
    tour = Tour(
        layout=layout,
        order=order,
        kept=order.copy(),
        **zeros(len(order), "position", "arcs", "source", "paid", "slack"),
    )
    reprice(tour, 0)
    keep(tour)
    return tour


def follow(tour: Tour, nodes: Ints) -> float:
    """Take another order of all nodes from the depot, and give its cost."""
    tour.order[:-1] = nodes
    reprice(tour, 0)
    return tour.cost


@kernel
def reprice(tour: Tour, first: int) -> None:
    """Catch up with an order that has changed after a position."""
    layout, order, size = tour.layout, tour.order, len(tour.order) - 1
    tour.changed_from = min(tour.changed_from, first)
    for at in range(first + 1, size + 1):
        tour.position[order[at]] = at
    for at in range(first, size * (size > 1)):
        arc = tour.arcs[at] = arc_between(layout, order[at], order[at + 1])
        tour.source[at] = source = _last_trigger(tour, arc, at)
        found = -1 if source < 0 else relation(layout, tour.arcs[source], arc)
        tour.paid[at] = layout.costs[arc] if found < 0 else layout.new_costs[found]
    tour.cost = 0.0
    for at in range(size * (size > 1) - 1, -1, -1):
        tour.cost += tour.paid[at]
        tour.slack[at] = tour.slack[at + 1] + tour.paid[at] - layout.cheapest[tour.arcs[at]]


@step
def _last_trigger(tour: Tour, arc: int, at: int) -> int:
    """Look back along the tour or through the arc's relations, whichever is shorter."""
    layout, source = tour.layout, -1
    first, stop = layout.first_relation[arc], layout.first_relation[arc + 1]
    if 4 * (stop - first) > at:
        for before in range(at - 1, -1, -1):
            if relation(layout, tour.arcs[before], arc) >= 0:
                return before
        return -1
    for each in range(first, stop):
        tail = layout.tails[layout.triggers[each]]
        before = tour.position[tail] if tail != 0 else 0
        if source < before < at and tour.arcs[before] == layout.triggers[each]:
            source = before
    return source


@kernel
def keep(tour: Tour) -> None:
    """Make the present order the one that `undo` comes back to."""
    for at in range(tour.changed_from, len(tour.order)):
        tour.kept[at] = tour.order[at]
    tour.changed_from = len(tour.order)


@kernel
def undo(tour: Tour) -> None:
    """Go back to the order that was kept, and reprice what had changed."""
    if tour.changed_from < len(tour.order):
        for at in range(tour.changed_from, len(tour.order)):
            tour.order[at] = tour.kept[at]
        reprice(tour, tour.changed_from)
        tour.changed_from = len(tour.order)
