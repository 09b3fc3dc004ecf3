"""Cuts as families of sets of cities, and the rows that they become.

A tour crosses the border of one set at least twice. It crosses the borders of a handle and of an
odd number k of teeth at least 3k + 1 times in all. Both hold for arcs as they do for edges.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import Bytes, Ints, Longs, Struct, kernel, step
from tourkit_graph.kernels.row_buffer import RowBuffer, add_term, close_row, new_row_buffer
from tourkit_graph.linear._support import Groups

MOST_CUTS = 256
_MOST_ENTRIES = 4_000_000


class Cuts(Struct):
    """Cut `c` has the sets from `first_set[c]` on, and set `s` the cities from `first_city[s]`."""

    count: int = 0
    first_set: Ints
    first_city: Ints
    cities: Ints
    sets: int = 0
    filled: int = 0
    overflowed: bool = False
    signature: int = 0
    signatures: Longs
    """A hash table that catches most cuts which are here already."""

    def clear(self) -> None:
        self.count = self.sets = self.filled = 0
        self.signatures[:] = 0


class Links(Struct):
    """The model's links at each city, and the rows that are written over them."""

    first: Ints
    others: Ints
    columns: Ints
    is_seen: Bytes
    """For each column, whether a point has used it. Rows are made sparse among such links."""
    inside: Bytes
    rows: RowBuffer


def new_cuts(size: int, most: int = MOST_CUTS) -> Cuts:
    return Cuts(
        first_set=np.zeros(most + 1, np.int32),
        first_city=np.zeros(16 * most + size, np.int32),
        cities=np.empty(most * size, np.int32),
        signatures=np.zeros(8 * most + 1, np.int64),
    )


@step
def add_city(cuts: Cuts, city: int) -> None:
    """Put a city into the set that is open."""
    cuts.overflowed |= cuts.filled == len(cuts.cities)
    if not cuts.overflowed:
        cuts.cities[cuts.filled] = city
        cuts.filled += 1


@step
def add_group(cuts: Cuts, groups: Groups, node: int) -> None:
    """Put the cities of a shrunk graph's node into the set that is open."""
    for at in range(groups.first[node], groups.first[node + 1]):
        add_city(cuts, groups.members[at])


@step
def close_set(cuts: Cuts) -> None:
    """End the set that is open, and mix it into the signature of its cut."""
    cuts.overflowed |= cuts.sets + 1 == len(cuts.first_city)
    if not cuts.overflowed:
        total = 0
        for at in range(cuts.first_city[cuts.sets], cuts.filled):
            total += _mixed(cuts.cities[at] + 1)
        cuts.signature += _mixed(total)
        cuts.sets += 1
        cuts.first_city[cuts.sets] = cuts.filled


@step
def close_cut(cuts: Cuts) -> None:
    """Make a cut of the sets since the last one. If it is not new or has no room, forget them."""
    signature, cuts.signature = cuts.signature + 1, 0
    slot = signature % len(cuts.signatures)
    has_room = not cuts.overflowed and cuts.count + 1 < len(cuts.first_set)
    if has_room and cuts.signatures[slot] != signature:
        cuts.signatures[slot] = signature
        cuts.count += 1
        cuts.first_set[cuts.count] = cuts.sets
    cuts.sets, cuts.overflowed = cuts.first_set[cuts.count], False
    cuts.filled = cuts.first_city[cuts.sets]


@step
def copy_cut(source: Cuts, cut: int, cuts: Cuts) -> None:
    """Add a cut of another collection, unless it is known. No cut may be open."""
    for each in range(source.first_set[cut], source.first_set[cut + 1]):
        for at in range(source.first_city[each], source.first_city[each + 1]):
            add_city(cuts, source.cities[at])
        close_set(cuts)
    close_cut(cuts)


@step
def _mixed(number: int) -> int:
    """A hash of 31 bits, by steps that cannot overflow."""
    number = (number & 0x7FFFFFFF) * 0x5BD1E995
    number = ((number ^ number >> 29) & 0x7FFFFFFF) * 0x2545F491
    return (number ^ number >> 31) & 0x7FFFFFFF


def new_links(
    size: int, tails: NDArray[Any], heads: NDArray[Any], columns: NDArray[Any], is_seen: Bytes
) -> Links:
    ends = np.concatenate([tails, heads])
    order = np.argsort(ends, kind="stable")
    room = min(MOST_CUTS * len(tails), _MOST_ENTRIES) + len(tails)
    return Links(
        first=np.searchsorted(ends[order], np.arange(size + 1)).astype(np.int32),
        others=np.concatenate([heads, tails])[order],
        columns=np.tile(columns, 2)[order],
        is_seen=is_seen,
        inside=np.zeros(size, np.int8),
        rows=new_row_buffer(len(is_seen), MOST_CUTS, room),
    )


@kernel
def write_rows(cuts: Cuts, links: Links, sparse: bool) -> None:
    """Write the cuts that find room: halved and negated, so a subtour row has its usual form."""
    for cut in range(cuts.count):
        sets = cuts.first_set[cut + 1] - cuts.first_set[cut]
        upper = -1 if sets == 1 else -(3 * sets - 2) // 2
        for each in range(cuts.first_set[cut], cuts.first_set[cut + 1]):
            start, end = cuts.first_city[each], cuts.first_city[each + 1]
            upper += _add_border(cuts, links, start, end, sparse)
        if not close_row(links.rows, -np.inf, upper):
            return


@step
def _add_border(cuts: Cuts, links: Links, start: int, end: int, sparse: bool) -> int:
    """Add minus half the border of a set, and return the constant left over.

    By the degree rows, that is also the number of links inside the set, less its size.
    That form is the default, and `sparse` picks whichever has fewer entries.
    """
    inside, degrees, border = links.inside, 0, 0
    for at in range(start, end):
        inside[cuts.cities[at]] = True
    for at in range(start, end):
        for end_at in range(links.first[cuts.cities[at]], links.first[cuts.cities[at] + 1]):
            if links.is_seen[links.columns[end_at]]:
                degrees += 1
                border += not inside[links.others[end_at]]
    across = sparse and border < (degrees - border) // 2
    for at in range(start, end):
        _add_links(links, cuts.cities[at], across)
    for at in range(start, end):
        inside[cuts.cities[at]] = False
    return 0 if across else end - start


@step
def _add_links(links: Links, city: int, across: bool) -> None:
    """Add the links of a city that cross the border, or else those that stay on its side."""
    for at in range(links.first[city], links.first[city + 1]):
        other = links.others[at]
        crosses = links.inside[other] != links.inside[city]
        if crosses == across and (crosses or other > city):
            add_term(links.rows, links.columns[at], -0.5 if across else 1.0)
