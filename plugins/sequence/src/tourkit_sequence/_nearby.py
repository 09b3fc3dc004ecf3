"""The places that are worth trying for a node, since each trial may take O(n)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import IntTable, Struct
from tourkit.plugin import Run

if TYPE_CHECKING:
    from tourkit_sequence._problem import SequenceProblem

SMALL = 24
"""Up to this size, a search tries every node at every place."""
NEAR = 3
"""Besides the places of its neighbours, a node is tried at so many to each side of its own."""
FAR = 200
"""And at so many, if there are no neighbour lists or if a rule is broken."""


class Nearby(Struct):
    """A row of `count` neighbours for each node. A problem without lists has a count of 0."""

    count: int
    nodes: IntTable


def nearby(problem: SequenceProblem, run: Run) -> Nearby:
    if (lists := problem.neighbors(run)) is None:
        lists = np.empty((problem.size, 0))
    return Nearby(count=lists.shape[1], nodes=lists)
