"""A first tour, by inserting the sets in random order."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import Run, Solution
from tourkit_clustered.search.placement import new_placer
from tourkit_clustered.search.reinsertion import new_waiting, put_back
from tourkit_clustered.search.ring import new_ring, nodes_of

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered

_NEIGHBORS = 12


def by_insertion(
    problem: Clustered, run: Run, allowed: NDArray[Any] | None = None
) -> Solution | None:
    """With a mask of `allowed` clusters, which have to cover the sets, it visits no others."""
    layout = problem.layout
    is_allowed = np.ones(layout.clusters, bool) if allowed is None else allowed
    members = problem.sets.members
    usable = run.rng.permutation(members[is_allowed[problem.clusters.of[members]]])
    stand_ins = usable[np.unique(problem.sets.of[usable], return_index=True)[1]]
    ring = new_ring(layout, usable[:1])
    placer = new_placer(problem, ring, run, _NEIGHBORS)
    placer.home[:] = ring.head
    if allowed is not None:
        placer.penalties = np.where(allowed, 0.0, math.inf)
    waiting = new_waiting(placer)
    waiting.sets, waiting.count = np.delete(np.arange(layout.sets), ring.head), layout.sets - 1

    def insert_some(first: int, stop: int) -> None:
        put_back(waiting, stop - first, math.inf)

    run.sweep(waiting.count, insert_some)
    left_out = stand_ins[waiting.sets[: waiting.count]]
    return problem.solution(problem.gathered(np.concatenate([nodes_of(ring), left_out])))
