"""An instance as kernels see it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints, Struct
from tourkit_graph.kernels.weights import Weights

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered


class Layout(Struct):
    """Set `s` holds the `members` from `first[s]` to `first[s + 1]`, sorted by cluster."""

    weights: Weights
    sets: int
    clusters: int
    set_of: Ints
    cluster_of: Ints
    first: Ints
    members: Ints
    toll: float
    """The cluster penalty, on the scale of the weights."""


def layout_of(problem: Clustered) -> Layout:
    weights = problem.graph.weights
    return Layout(
        weights=weights,
        sets=len(problem.sets),
        clusters=len(problem.clusters),
        set_of=problem.sets.of,
        cluster_of=problem.clusters.of,
        first=problem.sets.first,
        members=np.lexsort((problem.clusters.of, problem.sets.of)),
        toll=problem.cluster_penalty * weights.scale,
    )
