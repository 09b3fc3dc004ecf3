"""First solutions."""

from __future__ import annotations

from tourkit.plugin import Run, Solution, component, lazy_imports, param
from tourkit_drone.problem import SMALL, Drone

with lazy_imports():
    import numpy as np

    from tourkit_drone.construction import annealing, breakout, paths, penalties
    from tourkit_drone.search import rebuilding


@component("grow_path", problems=["drone"])
class GrowPath:
    """Anneal the shortest path, under rising penalties for the nodes that it leaves unserved.

    If that or the time ends with no solution, the truck drives to all points. On arcs it seeks a
    while longer, around the unserved nodes, and may find nothing.
    """

    sweeps: int = param(20, "The random chains for each node.", low=1, high=10**9)
    alpha: float = param(0.5, "The first temperature, in short legs.", low=0, high=1)
    cooling: float = param(0.1, "The last temperature, as a share of the first.", low=0, high=1)

    def construct(self, problem: Drone, run: Run) -> Solution | None:
        if run.should_stop and problem.costs is not None:
            return _truck_alone(problem)
        state = problem.state(None)
        annealing.anneal(state, run, self.sweeps, self.alpha, self.alpha * self.cooling)
        if not state.feasible and run.best is None:
            if problem.costs is not None:
                return _truck_alone(problem)
            with penalties.lowered_penalties(state):
                breakout.serve_all(state, run.overtime(), margin=0.5, sweeps=100)
        return state.solution()


@component("rebuild_path", problems=["drone"], source="Schrimpf et al. 2000")
class RebuildPath:
    """Anneal a small instance by choosing anew which nodes of a region the path holds.

    After each step it tries every 2-opt move, addition and drop. It suits instances on which the
    truck can go almost anywhere; on sparse arcs it may find nothing.
    """

    steps: int = param(500, "How many regions are rebuilt.", low=1, high=10**9)

    def unsupported(self, problem: Drone) -> str | None:
        return f"it takes at most {SMALL} nodes" if problem.size > SMALL else None

    def construct(self, problem: Drone, run: Run) -> Solution | None:
        found = None if run.should_stop else rebuilding.search(problem, self.steps, run)
        return _truck_alone(problem) if found is None and problem.costs is not None else found


def _truck_alone(problem: Drone) -> Solution | None:
    """Among points, a path through all of them is always allowed."""
    return problem.solution(paths.curve_path(problem, np.arange(problem.size)), flights=())
