"""Blossoms. With its two terminals as one node, the truck's path is a cycle.

A cycle crosses the border of a handle an even number of times. So for an odd set of teeth, which
are edges across that border: the arcs that leave the handle - the teeth >= (1 - their number) / 2.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.linear import Rows, Vector
from tourkit_graph.linear import _blossoms
from tourkit_graph.linear._cuts import new_cuts
from tourkit_graph.linear._support import Support

if TYPE_CHECKING:
    from tourkit_drone.exact.route_model import RouteModel
    from tourkit_drone.networks import Array


def find(model: RouteModel, point: Vector) -> Rows:
    problem, x = model.problem, model.x.at(point)
    nodes, used = np.arange(problem.size, dtype=np.int32), x > 1e-7
    merged = np.where(nodes == problem.end, problem.start, nodes)
    support = Support(nodes, merged[model.tails[used]], merged[model.heads[used]], x[used])
    support.degrees = np.full(problem.size, 2.0)  # Then a tooth is charged what it lacks of 1.
    _blossoms.find(support, cuts := new_cuts(problem.size))
    rows = []
    for cut in range(cuts.count):
        first, last = cuts.first_set[cut : cut + 2]
        start, middle, stop = cuts.first_city[[first, first + 1, last]]
        in_handle = np.zeros(problem.size, bool)
        in_handle[cuts.cities[start:middle]] = True
        rows.append(_row(model, in_handle[merged], cuts.cities[middle:stop].reshape(-1, 2), merged))
    return Rows.join(rows)


def _row(model: RouteModel, in_handle: Array, teeth: Array, merged: Array) -> Rows:
    tail_inside = in_handle[model.tails]
    across = np.flatnonzero(tail_inside != in_handle[model.heads])
    ends, leaves = merged[[model.tails[across], model.heads[across]]], tail_inside[across]
    inner, outer = np.where(leaves, ends, ends[::-1]).astype(np.int64)
    keys = inner * len(merged) + outer
    is_tooth = (keys[:, None] == teeth.astype(np.int64) @ [len(merged), 1]).any(axis=1)
    values = leaves.astype(float) - is_tooth
    return Rows.from_entries(1, 0, model.x.columns[across], values, lower=(1 - len(teeth)) / 2)
