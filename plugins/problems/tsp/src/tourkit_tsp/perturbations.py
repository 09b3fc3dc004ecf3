"""Kicks out of a local optimum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState

with lazy_imports():
    from tourkit_tsp.kernels import kicking


@component("double_bridge", problems=["tsp"], source="Martin, Otto and Felten 1991")
class DoubleBridge:
    """Cut four edges that lie close together, and rejoin the pieces A B C D as A D C B.

    No piece turns round, so it suits asymmetric costs. A strength makes several such kicks.
    """

    reach: int = param(20, "Steps of the random walks that find the edges.", low=1, high=10_000)

    def perturb(self, state: TspState, strength: float, run: Run) -> None:
        kicking.kick(self, state, run, self.reach, max(1, round(strength * state.problem.size / 8)))
