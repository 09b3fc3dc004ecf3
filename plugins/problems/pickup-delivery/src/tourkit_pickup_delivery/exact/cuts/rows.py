"""Rows of the form `sum >= side`, added up from the borders of sets and from single links."""

import numpy as np

from tourkit.jit import Bytes, IntTable, Struct, step
from tourkit_graph.kernels.row_buffer import RowBuffer, add_term, close_row, new_row_buffer
from tourkit_pickup_delivery.stops import FIRST_PICKUP

_MOST_CUTS, _MOST_ENTRIES = 200, 1_000_000


class Cuts(Struct):
    column: IntTable
    is_live: Bytes
    rows: RowBuffer
    constant: float = 0.0
    """That of the open row."""


def new_cuts(column: IntTable, links: int) -> Cuts:
    rows = new_row_buffer(links, _MOST_CUTS, links + min(_MOST_CUTS * links, _MOST_ENTRIES))
    return Cuts(column=column, is_live=np.ones(links, np.int8), rows=rows)


@step
def add_arc(cuts: Cuts, tail: int, head: int, factor: float) -> None:
    """Add a multiple of an arc's variable, if it has a live one, to the open row."""
    column = cuts.column[tail, head]
    if column >= 0 and cuts.is_live[column]:
        add_term(cuts.rows, column, factor)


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
    close_row(cuts.rows, side - cuts.constant, np.inf)
    cuts.constant = 0.0
