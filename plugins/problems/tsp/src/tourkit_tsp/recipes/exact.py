"""The quickest proof that we have."""

from tourkit.plugin import Budget, component
from tourkit_tsp.problem import Tsp


@component("exact", problems=["tsp"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal tour, then branch and cut on the edges that could beat it.

    A rough bound comes first, so that a run which is cut short still has one.
    """

    def expand(self, problem: Tsp, budget: Budget) -> str:
        return "greedy | held_karp(iterations=30) | eax | branch_and_cut"
