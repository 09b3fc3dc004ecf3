"""From a solver's point to a solution."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints, kernel
from tourkit.plugin import Run
from tourkit_drone.construction.annealing import anneal
from tourkit_drone.crossover.subtours import Subtours, absorb, find_subtours, new_subtours, smallest
from tourkit_drone.search.chain import new_chain
from tourkit_drone.search.moves import descend_from
from tourkit_drone.search.route import OFF, adopt

if TYPE_CHECKING:
    from tourkit_drone.problem import Drone
    from tourkit_drone.solution import DroneSolution


def mend(problem: Drone, plan: Ints, run: Run) -> DroneSolution | None:
    """A solution near a plan that may have subtours, and may leave nodes unserved."""
    on = np.flatnonzero(plan != OFF)
    if not np.array_equal(np.sort(plan[on]), on):
        return None
    state = problem.state(None)
    chain = new_chain(state.route, 0)
    adopt(state.route, plan)
    if not _unite(new_subtours(state.route, chain.queue)):
        return None
    descend_from(chain, np.arange(problem.size), run)
    if not state.feasible:
        anneal(state, run, sweeps=20, start=0.2, end=0.05)
    return state.solution()


@kernel
def _unite(subtours: Subtours) -> bool:
    """Merge the cycles into one, the smallest first, and say whether the arcs allowed it."""
    find_subtours(subtours)
    while subtours.count > 1:
        if not absorb(subtours, smallest(subtours)):
            return False
    return True
