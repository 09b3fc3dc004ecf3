"""The quickest proof that we have."""

from tourkit.plugin import Budget, component
from tourkit_tsp.problem import Tsp


@component("exact", problems=["tsp"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal tour, then branch and cut on the edges that could beat it.

    A rough bound comes first, so that a run which is cut short still has one. The dearer heuristic
    runs only if the root leaves a gap.
    """

    def expand(self, problem: Tsp, budget: Budget) -> str:
        proof = f"branch_and_cut(heuristic=eax(rounds={min(1 + problem.size // 200, 4)}))"
        return f"greedy | held_karp(iterations=30) | lin_kernighan | {proof}"
