"""Which sets lie near which, and how near each node is to each set."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from tourkit.jit import IntTable, LongTable, Struct, kernel
from tourkit.plugin import Run
from tourkit_clustered.layout import Layout
from tourkit_graph.kernels.weights import weight

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered

_LISTED = 48
"""How many near sets a set knows."""
_LARGEST_TABLE, _MOST_TABULATED = 2_500_000, 5000

_known: WeakKeyDictionary[Clustered, Nearness] = WeakKeyDictionary()


class Nearness(Struct):
    listed: int
    near: IntTable
    """For each set `listed` others, the nearest first."""
    towards: LongTable
    """By set and node: the lightest arc from the node to the set. A large instance has no rows."""
    away: LongTable
    """The same for the arcs from the set to the node."""


def nearness(problem: Clustered, run: Run) -> Nearness:
    """Made once for an instance. If the run stops first, no set is known to be near another."""
    if problem not in _known:
        fits = len(problem.sets) * problem.size <= _LARGEST_TABLE
        make = _from_table if fits and problem.size <= _MOST_TABULATED else _from_middles
        if (made := make(problem, run)) is None:
            return _untabulated(np.empty((len(problem.sets), 0), np.int32))
        _known[problem] = made
    return _known[problem]


def _untabulated(near: NDArray[Any]) -> Nearness:
    none = np.empty((0, 0), np.int64)
    return Nearness(listed=near.shape[1], near=near, towards=none, away=none)


def _from_table(problem: Clustered, run: Run) -> Nearness | None:
    sets, layout = problem.sets, problem.layout
    towards = np.empty((len(sets), problem.size), np.int64)
    away = towards if problem.costs.symmetric else np.empty_like(towards)
    made = Nearness(listed=0, near=np.empty((0, 0), np.int32), towards=towards, away=away)
    if not run.sweep(len(sets), lambda first, stop: _tabulate(made, layout, first, stop)):
        return None
    apart = np.minimum.reduceat(np.minimum(towards, away)[:, sets.members], sets.first[:-1], 1)
    np.fill_diagonal(apart, np.iinfo(np.int64).max)
    made.listed = min(_LISTED, len(sets) - 1)
    made.near = np.argsort(apart, axis=1, kind="stable")[:, : made.listed]
    return made


def _from_middles(problem: Clustered, run: Run) -> Nearness | None:
    """Let the most central node of each set stand for it; or its first, if there are no points."""
    sets, members = problem.sets, problem.sets.members
    if (points := problem.costs.embedding) is not None:
        centres = np.add.reduceat(points[members], sets.first[:-1]) / np.diff(sets.first)[:, None]
        off_centre = np.square(points - centres[sets.of]).sum(axis=1)
        members = members[np.lexsort((off_centre[members], sets.of[members]))]
    lists = problem.graph.subset(members[sets.first[:-1]]).neighbors(_LISTED // 2, run)
    return None if lists is None else _untabulated(lists.nodes)


@kernel
def _tabulate(table: Nearness, layout: Layout, first: int, stop: int) -> None:
    """Fill the rows of some sets. For symmetric weights, `towards` and `away` are one table."""
    weights = layout.weights
    for each in range(first, stop):
        for node in range(weights.size):
            towards, away = 2**62, 2**62
            for at in range(layout.first[each], layout.first[each + 1]):
                towards = min(towards, weight(weights, node, layout.members[at]))
                if not weights.symmetric:
                    away = min(away, weight(weights, layout.members[at], node))
            table.away[each, node] = away
            table.towards[each, node] = towards
