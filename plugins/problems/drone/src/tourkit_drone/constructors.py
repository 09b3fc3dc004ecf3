"""First solutions."""

from __future__ import annotations

from tourkit.plugin import Run, Solution, component, lazy_imports, param
from tourkit_drone.problem import Drone

with lazy_imports():
    from tourkit_drone.kernels import cooling


@component("grow_path", problems=["drone"])
class GrowPath:
    """Anneal the shortest path, under rising fines for the nodes that it leaves unserved.

    It finds nothing if a node is still unserved in the end.
    """

    sweeps: int = param(20, "The random chains for each node.", low=1, high=10**9)
    alpha: float = param(0.5, "The first temperature, in short legs.", low=0, high=1)

    def construct(self, problem: Drone, run: Run) -> Solution | None:
        state, heat = problem.state(None), max(self.alpha, 1e-9)
        cooling.cool(state, run, self.sweeps, heat, heat / 10)
        return state.solution()
