"""An assignment of successors to the nodes that a path has left, kept optimal as costs rise."""

import math

from tourkit.jit import Bytes, Floats, FloatTable, Ints, IntTable, Struct, step
from tourkit_trigger_arc.layout import Layout

FREE = -1


class Assignment(Struct):
    layout: Layout
    costs: Floats
    """For the arcs out of open tails. One that the rest of the tour cannot use has `inf`."""
    is_entered: Bytes
    chosen: IntTable
    out_price: FloatTable
    in_price: FloatTable
    """For each depth: the arc into each head, and the duals of tails and heads."""
    distance: Floats
    via: Ints
    waiting: Ints


@step
def reduced(rest: Assignment, depth: int, arc: int) -> float:
    """An arc's cost less the duals of its two ends at a depth."""
    prices = (
        rest.out_price[depth, rest.layout.tails[arc]] + rest.in_price[depth, rest.layout.heads[arc]]
    )
    return rest.costs[arc] - prices


@step
def assign(rest: Assignment, depth: int, root: int, most: float) -> float:
    """Give a tail a successor by a shortest path, and say what that adds; `inf` above `most`."""
    layout, distance, waiting, chosen = rest.layout, rest.distance, rest.waiting, rest.chosen
    heads = 0
    for node in range(len(distance)):
        waiting[heads], distance[node] = node, math.inf
        heads += not rest.is_entered[node]
    left, tail, reach = heads, root, 0.0
    while True:
        for arc in range(layout.first_arc[tail], layout.first_arc[tail + 1]):
            length = reach + max(reduced(rest, depth, arc), 0.0)
            if length < distance[layout.heads[arc]]:
                distance[layout.heads[arc]], rest.via[layout.heads[arc]] = length, arc
        best = 0
        for at in range(1, left):
            best = at if distance[waiting[at]] < distance[waiting[best]] else best
        head, left = waiting[best], left - 1
        waiting[best], waiting[left], reach = waiting[left], head, distance[head]
        if reach > most or reach == math.inf:
            return math.inf
        if chosen[depth, head] == FREE:
            break
        tail = layout.tails[chosen[depth, head]]
    for at in range(left + 1, heads):
        rest.in_price[depth, waiting[at]] -= reach - distance[waiting[at]]
        rest.out_price[depth, layout.tails[chosen[depth, waiting[at]]]] += (
            reach - distance[waiting[at]]
        )
    rest.out_price[depth, root] += reach
    while True:
        tail, chosen[depth, head] = layout.tails[rest.via[head]], rest.via[head]
        if tail == root:
            return reach
        for at in range(left + 1, heads):
            if waiting[at] != head and layout.tails[chosen[depth, waiting[at]]] == tail:
                head = waiting[at]
                break
