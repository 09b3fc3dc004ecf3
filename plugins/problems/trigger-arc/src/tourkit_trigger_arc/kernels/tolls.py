"""What an arc costs after another, as kernels see it.

One more arc, the last, stands for all that are missing. It is dear, and in no relation.
"""

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, Longs, Struct, kernel, step
from tourkit_trigger_arc.network import Network

_MOST_MARKS = 2**25


class Tolls(Struct):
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


def tolls_of(network: Network) -> Tolls:
    arcs = len(network.costs) + 1
    dearest = max(np.abs(each).max(initial=1e-9) for each in (network.costs, network.new_costs))
    fine = 2 * network.size * dearest
    tolls = Tolls(
        first_arc=network.first_arc,
        tails=network.tails,
        heads=network.heads,
        by_cost=np.lexsort((network.moments[0], network.tails)),
        costs=np.append(network.costs, fine),
        cheapest=np.append(network.cheapest, fine),
        dearest=dearest,
        first_relation=np.append(network.first_relation, len(network.triggers)),
        triggers=network.triggers,
        new_costs=network.new_costs,
        marks=np.zeros(min(_MOST_MARKS, 2 ** (arcs**2 // 8).bit_length()), np.int8),
    )
    _mark(tolls)
    return tolls


@kernel
def _mark(tolls: Tolls) -> None:
    for target in range(len(tolls.costs)):
        for each in range(tolls.first_relation[target], tolls.first_relation[target + 1]):
            pair = target * len(tolls.costs) + tolls.triggers[each]
            tolls.marks[(pair >> 3) & (len(tolls.marks) - 1)] |= 1 << (pair & 7)


@step
def relation(tolls: Tolls, trigger: int, target: int) -> int:
    """The relation between two arcs, or -1."""
    pair = target * len(tolls.costs) + trigger
    if not tolls.marks[(pair >> 3) & (len(tolls.marks) - 1)] >> (pair & 7) & 1:
        return -1
    return _find(
        tolls.triggers, tolls.first_relation[target], tolls.first_relation[target + 1], trigger
    )


@step
def arc_between(tolls: Tolls, tail: int, head: int) -> int:
    arc = _find(tolls.heads, tolls.first_arc[tail], tolls.first_arc[tail + 1], head)
    return arc if arc >= 0 else len(tolls.heads)


@step
def _find(items: Ints, first: int, stop: int, wanted: int) -> int:
    """Where a sorted stretch has an item, or -1."""
    count = stop - first
    while count > 1:
        first += (count >> 1) * (items[first + (count >> 1)] <= wanted)
        count -= count >> 1
    return first if count == 1 and items[first] == wanted else -1
