"""Linear models of the problem."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports
from tourkit_drone.exact.separators import Connectivity
from tourkit_drone.problem import Drone

if TYPE_CHECKING:
    from tourkit.linear import LinearModel

with lazy_imports():
    from tourkit import linear
    from tourkit_drone.exact import models

_ADVICE = "for a route without proof, leave out --exact or run 'auto'"


@component("ring_star", problems=["drone"], source="Labbé et al. 2004")
class RingStar:
    """Each node is on the path or flown to, and `connectivity` cuts tie both to the start."""

    def unsupported(self, problem: Drone) -> str | None:
        arcs = problem.network.arc_count
        return linear.oversized(2 * arcs + problem.size, 3 * problem.size, 3 * arcs, _ADVICE)

    def formulate(self, problem: Drone, run: Run) -> LinearModel:
        return models.RingStarModel(problem, Connectivity())


@component("drone_mtz", problems=["drone"], source="Romero 2022")
class DroneMtz:
    """The compact model: ranks rise along the path, and the family `cover` serves every node."""

    def unsupported(self, problem: Drone) -> str | None:
        arcs, size = problem.network.arc_count, problem.size
        return linear.oversized(
            2 * arcs + size, 2 * arcs + 3 * size, 8 * arcs + arcs**2 // size, _ADVICE
        )

    def formulate(self, problem: Drone, run: Run) -> LinearModel:
        return models.MtzModel(problem)
