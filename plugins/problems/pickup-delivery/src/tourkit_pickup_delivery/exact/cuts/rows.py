"""Rows of the form `sum >= side`, added up from the borders of sets and from single links."""

import numpy as np

from tourkit.jit import Bytes, Floats, Ints, IntTable, Longs, Struct, step
from tourkit.linear import Rows
from tourkit_pickup_delivery.stops import FIRST_PICKUP

_MOST_CUTS, _MOST_ENTRIES = 200, 1_000_000


class Cuts(Struct):
    column: IntTable
    is_live: Bytes
    sums: Floats
    constant: float = 0.0
    """With `sums`, the row that is being added up."""
    count: int = 0
    starts: Longs
    columns: Ints
    values: Floats
    sides: Floats


def new_cuts(column: IntTable, links: int) -> Cuts:
    room = links + min(_MOST_CUTS * links, _MOST_ENTRIES)
    return Cuts(
        column=column,
        is_live=np.ones(links, np.int8),
        sums=np.zeros(links),
        starts=np.zeros(_MOST_CUTS + 1, np.int64),
        columns=np.empty(room, np.int32),
        values=np.empty(room),
        sides=np.empty(_MOST_CUTS),
    )


def take_rows(cuts: Cuts) -> Rows:
    count, cuts.count = cuts.count, 0
    starts, sides = cuts.starts[: count + 1].copy(), cuts.sides[:count].copy()
    entries = cuts.columns[: starts[-1]].copy(), cuts.values[: starts[-1]].copy()
    return Rows(starts, *entries, sides, np.full(count, np.inf))


@step
def add_arc(cuts: Cuts, tail: int, head: int, factor: float) -> None:
    """Add a multiple of an arc's variable, if it has one, to the open row."""
    if cuts.column[tail, head] >= 0:
        cuts.sums[cuts.column[tail, head]] += factor


@step
def add_edge(cuts: Cuts, one: int, other: int, factor: float) -> None:
    """Add a multiple of the link between two stops: of both its arcs, but of no variable twice."""
    add_arc(cuts, one, other, factor)
    if cuts.column[one, other] != cuts.column[other, one]:
        add_arc(cuts, other, one, factor)


@step
def add_half_border(cuts: Cuts, inside: Bytes) -> None:
    """Add half the links that leave a set: half the degrees on its smaller side, less the links."""
    size, stops = 0, len(cuts.column)
    for stop in range(stops):
        size += inside[stop]
    side = 2 * size <= stops
    for one in range(stops):
        if inside[one] == side:
            cuts.constant += 1.0 if one >= FIRST_PICKUP else 0.5
            for other in range(one):
                if inside[other] == side:
                    add_edge(cuts, one, other, -1.0)


@step
def close(cuts: Cuts, side: float) -> None:
    """Say that what was added up is at least `side`. A row that finds no room is dropped."""
    filled = cuts.starts[cuts.count]
    fits = cuts.count < len(cuts.sides) and filled + len(cuts.sums) <= len(cuts.values)
    for link in range(len(cuts.sums)):
        if cuts.sums[link] != 0 and cuts.is_live[link] and fits:
            cuts.columns[filled], cuts.values[filled] = link, cuts.sums[link]
            filled += 1
        cuts.sums[link] = 0.0
    if fits:
        cuts.sides[cuts.count], cuts.starts[cuts.count + 1] = side - cuts.constant, filled
        cuts.count += 1
    cuts.constant = 0.0
