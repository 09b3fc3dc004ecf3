"""From a solver's point to a solution."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints, kernel
from tourkit.plugin import Run
from tourkit_drone.kernels.chain import new_chain
from tourkit_drone.kernels.cooling import cool
from tourkit_drone.kernels.pieces import Pieces, absorb, new_pieces, smallest, survey
from tourkit_drone.kernels.route import OFF, adopt
from tourkit_drone.kernels.scanning import settle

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
    if not _unite(new_pieces(state.route, chain.queue)):
        return None
    settle(chain, np.arange(problem.size), run)
    if not state.feasible:
        cool(state, run, sweeps=20, start=0.2, end=0.05)
    return state.solution()


@kernel
def _unite(pieces: Pieces) -> bool:
    """Merge the cycles into one, the smallest first, and say whether the arcs allowed it."""
    survey(pieces)
    while pieces.count > 1:
        if not absorb(pieces, smallest(pieces)):
            return False
    return True
