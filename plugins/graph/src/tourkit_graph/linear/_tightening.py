"""Fitting known combs to a new point, by moving cities into and out of their sets.

A city belongs in a set if half or more of its edges, by value, lead into it. Moves that change
nothing are made too, first outwards and then back, because they lead along paths to ones that gain.
The teeth stay apart, and each keeps a city on either side of the handle, so a comb stays a comb.
"""

import numpy as np

from tourkit.jit import Bytes, Ints, IntTable, Struct, kernel, step
from tourkit_graph.kernels.flows import Network
from tourkit_graph.linear._cuts import Cuts, add_city, close_cut, close_set, copy_cut

_HANDLE, _NO_TOOTH = 0, 0
"""Set 0 is the handle, and the teeth follow."""
_TIE = 1e-6
_VIOLATED = -2e-3
_PROMISING = 1.0
"""A comb with more slack than this is forgotten."""


class Comb(Struct):
    """The comb being fitted."""

    graph: Network
    in_handle: Bytes
    tooth_of: Ints
    halves: IntTable
    """For each tooth, how many of its cities lie outside the handle and inside."""
    members: Ints
    size: int = 0
    """So many `members` are, or have been, in some set."""
    is_member: Bytes
    stack: Ints
    is_stacked: Bytes


def new_comb(graph: Network) -> Comb:
    size = graph.size
    return Comb(
        graph=graph,
        halves=np.zeros((size + 1, 2), np.int32),
        in_handle=np.zeros(size, np.int8),
        tooth_of=np.zeros(size, np.int32),
        members=np.zeros(size, np.int32),
        is_member=np.zeros(size, np.int8),
        stack=np.zeros(size, np.int32),
        is_stacked=np.zeros(size, np.int8),
    )


@kernel
def tighten(comb: Comb, given: Cuts, found: Cuts, kept: Cuts) -> None:
    """Fit each comb. Those that end up violated are `found`, and the promising are `kept`."""
    for cut in range(given.count):
        sets = given.first_set[cut + 1] - given.first_set[cut]
        if _load(comb, given, cut):
            slack = _slack(comb, sets)
            if _VIOLATED < slack < _PROMISING:
                copy_cut(given, cut, kept)
            if slack < _PROMISING:
                for _ in range(2):
                    _spread(comb, False)
                    _spread(comb, True)
                    _recede(comb, True)
                    _recede(comb, False)
                if _slack(comb, sets) <= _VIOLATED:
                    _store(comb, sets, found)
                    _store(comb, sets, kept)
        else:
            copy_cut(given, cut, found)
        for at in range(comb.size):
            city = comb.members[at]
            comb.in_handle[city], comb.tooth_of[city], comb.is_member[city] = False, 0, False
        comb.size = 0


@step
def _load(comb: Comb, cuts: Cuts, cut: int) -> bool:
    """Say whether the teeth are apart. If not, the cut is valid only as it stands."""
    first = cuts.first_set[cut]
    for each in range(cuts.first_set[cut + 1] - first):
        if each >= len(comb.halves):
            return False
        comb.halves[each, 0] = comb.halves[each, 1] = 0
        for at in range(cuts.first_city[first + each], cuts.first_city[first + each + 1]):
            city = cuts.cities[at]
            if comb.tooth_of[city] != _NO_TOOTH:
                return False
            _place(comb, city, each == _HANDLE or comb.in_handle[city] == 1, each)
    return True


@step
def _store(comb: Comb, sets: int, cuts: Cuts) -> None:
    """Add the comb as it stands to some cuts, the handle first."""
    for each in range(sets):
        for at in range(comb.size):
            city = comb.members[at]
            if comb.in_handle[city] == 1 if each == _HANDLE else comb.tooth_of[city] == each:
                add_city(cuts, city)
        close_set(cuts)
    close_cut(cuts)


@step
def _place(comb: Comb, city: int, in_handle: bool, tooth: int) -> None:
    """Put a city in or out of the handle and into a tooth, and keep the counts true."""
    comb.halves[comb.tooth_of[city], comb.in_handle[city]] -= 1
    comb.in_handle[city], comb.tooth_of[city] = in_handle, tooth
    comb.halves[tooth, comb.in_handle[city]] += 1
    if not comb.is_member[city]:
        comb.members[comb.size], comb.is_member[city] = city, True
        comb.size += 1


@step
def _label(comb: Comb, city: int, handle: bool) -> int:
    """A city's set among the teeth, or else whether it is in the handle. 0 is none."""
    return comb.in_handle[city] if handle else comb.tooth_of[city]


@step
def _pull(comb: Comb, city: int, handle: bool, label: int) -> float:
    """The value of a city's edges into a set."""
    graph, total = comb.graph, 0.0
    for arc in range(graph.first[city], graph.first[city + 1]):
        total += graph.capacity[arc] * (_label(comb, graph.heads[arc], handle) == label)
    return total


@step
def _slack(comb: Comb, sets: int) -> float:
    """The comb's borders less its side, given that every degree is 2. Below 0 it is violated."""
    borders = 0.0
    for at in range(comb.size):
        city = comb.members[at]
        if comb.in_handle[city]:
            borders += 2 - _pull(comb, city, True, 1)
        if comb.tooth_of[city] != _NO_TOOTH:
            borders += 2 - _pull(comb, city, False, comb.tooth_of[city])
    return borders - (3 * sets - 2)


@step
def _relabel(comb: Comb, city: int, handle: bool, label: int) -> bool:
    """Move a city, unless its tooth needs it where it is."""
    tooth = comb.tooth_of[city]
    if tooth != _NO_TOOTH and comb.halves[tooth, comb.in_handle[city]] == 1:
        return False
    _place(
        comb, city, label == 1 if handle else comb.in_handle[city] == 1, tooth if handle else label
    )
    return True


@step
def _push(comb: Comb, city: int, height: int) -> int:
    """Stack a city unless it is stacked already, and give the new height."""
    if comb.is_stacked[city]:
        return height
    comb.stack[height], comb.is_stacked[city] = city, True
    return height + 1


@step
def _push_members(comb: Comb) -> int:
    """Stack every city that has been in a set, on an empty stack, and give the height."""
    height = 0
    for at in range(comb.size):
        height = _push(comb, comb.members[at], height)
    return height


@step
def _spread(comb: Comb, handle: bool) -> None:
    """Let the handle, or the teeth, take in every free city that leaves their borders no longer."""
    graph, height = comb.graph, _push_members(comb)
    while height > 0:
        height -= 1
        city = comb.stack[height]
        comb.is_stacked[city], label = False, _label(comb, city, handle)
        for arc in range(graph.first[city], graph.first[city + 1] if label else 0):
            other = graph.heads[arc]
            fits = _label(comb, other, handle) == 0 and _pull(comb, other, handle, label) > 1 - _TIE
            if fits and _relabel(comb, other, handle, label):
                height = _push(comb, other, height)


@step
def _recede(comb: Comb, handle: bool) -> None:
    """Let them give up every city that does not make their borders shorter."""
    graph, height = comb.graph, _push_members(comb)
    while height > 0:
        height -= 1
        city = comb.stack[height]
        comb.is_stacked[city], label = False, _label(comb, city, handle)
        is_loose = label != 0 and _pull(comb, city, handle, label) < 1 + _TIE
        if is_loose and _relabel(comb, city, handle, 0):
            for arc in range(graph.first[city], graph.first[city + 1]):
                height = _push(comb, graph.heads[arc], height)
