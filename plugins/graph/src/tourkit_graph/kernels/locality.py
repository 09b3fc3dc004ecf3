"""Renumbering a large set of points, so that nodes which are near in space are near in memory."""

from __future__ import annotations

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from tourkit.jit import Ints
from tourkit_graph.kernels.hilbert import hilbert_order

if TYPE_CHECKING:
    from tourkit_graph._graph import Graph

_FITS_THE_CACHE = 4000

_made: WeakKeyDictionary[Graph, tuple[Graph, Ints]] = WeakKeyDictionary()


def renumbered(graph: Graph) -> tuple[Graph, Ints | None]:
    """The graph to compute on, and the original number of each of its nodes if they differ."""
    if graph.size <= _FITS_THE_CACHE or (points := graph.costs.embedding) is None:
        return graph, None
    if graph not in _made:
        original = hilbert_order(points)
        if graph.costs.has_hub:
            original = np.roll(original, -int(original.argmin()))
        _made[graph] = graph.subset(original), original
    return _made[graph]
