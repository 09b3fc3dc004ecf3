"""The arcs and the relations' costs, as kernels see them.

One more arc, the last, stands for all that are missing. It costs a penalty, and is in no relation.
"""

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Longs, Struct, kernel, step
from tourkit_trigger_arc.network import Network

_MOST_MARKS = 2**25


class Layout(Struct):
    first_arc: Ints
    tails: Ints
    heads: Ints
    by_cost: Ints
    """The arcs again, those out of each node by their mean cost."""
    costs: Floats
    cheapest: Floats
    dearest: float

    first_relation: Longs
    triggers: Ints
    new_costs: Floats
    marks: Bytes
    """A bit for each pair of arcs that is related. Beyond its size, pairs share bits."""


def layout_of(network: Network) -> Layout:
    arcs = len(network.costs) + 1
    dearest = max(np.abs(each).max(initial=1e-9) for each in (network.costs, network.new_costs))
    penalty = 2 * network.size * dearest
    layout = Layout(
        first_arc=network.first_arc,
        tails=network.tails,
        heads=network.heads,
        by_cost=np.lexsort((network.moments[0], network.tails)),
        costs=np.append(network.costs, penalty),
        cheapest=np.append(network.cheapest, penalty),
        dearest=dearest,
        first_relation=np.append(network.first_relation, len(network.triggers)),
        triggers=network.triggers,
        new_costs=network.new_costs,
        marks=np.zeros(min(_MOST_MARKS, 2 ** (arcs**2 // 8).bit_length()), np.int8),
    )
    _mark(layout)
    return layout


@kernel
def _mark(layout: Layout) -> None:
    """Set the bit of each relation's pair of arcs. All bits must be clear before."""
    for target in range(len(layout.costs)):
        for each in range(layout.first_relation[target], layout.first_relation[target + 1]):
            pair = target * len(layout.costs) + layout.triggers[each]
            layout.marks[(pair >> 3) & (len(layout.marks) - 1)] |= 1 << (pair & 7)


@step
def relation(layout: Layout, trigger: int, target: int) -> int:
    """The relation between two arcs, or -1."""
    pair = target * len(layout.costs) + trigger
    if not layout.marks[(pair >> 3) & (len(layout.marks) - 1)] >> (pair & 7) & 1:
        return -1
    return _find(
        layout.triggers, layout.first_relation[target], layout.first_relation[target + 1], trigger
    )


@step
def arc_between(layout: Layout, tail: int, head: int) -> int:
    """The arc from one node to another, or the one that stands for all that are missing."""
    arc = _find(layout.heads, layout.first_arc[tail], layout.first_arc[tail + 1], head)
    return arc if arc >= 0 else len(layout.heads)


@step
def _find(items: Ints, first: int, stop: int, wanted: int) -> int:
    """Where a sorted stretch has an item, or -1."""
    count = stop - first
    while count > 1:
        first += (count >> 1) * (items[first + (count >> 1)] <= wanted)
        count -= count >> 1
    return first if count == 1 and items[first] == wanted else -1
