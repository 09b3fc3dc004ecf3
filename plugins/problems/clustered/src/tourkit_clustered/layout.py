"""An instance as kernels see it."""

from __future__ import annotations

import copy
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
    penalty: float
    """The cluster penalty, on the scale of the weights."""
    free_clusters: int


def layout_of(problem: Clustered) -> Layout:
    weights, sets = problem.graph.weights, problem.sets
    penalty, members = problem.cluster_penalty * weights.scale, sets.members
    if penalty > 0 and not problem.costs.complete:
        # A missing arc has to outweigh the penalties too.
        dear = max(weights.big, min(weights.big + int(penalty) * len(sets), 2**60 // problem.size))
        weights = copy.copy(weights)
        weights.matrix = np.where(weights.matrix == weights.big, dear, weights.matrix)
    return Layout(
        weights=weights,
        sets=len(sets),
        clusters=len(problem.clusters),
        set_of=sets.of,
        cluster_of=problem.clusters.of,
        first=sets.first,
        members=members[np.lexsort((problem.clusters.of[members], sets.of[members]))],
        penalty=penalty,
        free_clusters=problem.free_clusters,
    )
