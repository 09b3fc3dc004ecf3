"""The quickest proof that we have."""

import math

from tourkit.plugin import Budget, component
from tourkit_tsp.problem import Tsp
from tourkit_tsp.recipes.auto import Auto, is_tiny

_SMALL = 300
"""Up to this size a quick tour is often optimal, and a poor one leaves a small model too."""


@component("exact", problems=["tsp"], bundle="exact")
class Exact:
    """Prove the optimum: a near-optimal tour, then branch and cut on the edges that could beat it.

    A rough bound comes first, so that a run which is cut short still has one. The dearer heuristic
    runs only if the root leaves a gap. A tiny instance needs no solver.
    """

    def expand(self, problem: Tsp, budget: Budget) -> str:
        if is_tiny(problem, math.inf):
            return Auto().expand(problem, Budget(math.inf))
        proof = f"branch_and_cut(heuristic=eax(rounds={min(1 + problem.size // 200, 4)}))"
        tour = f"lin_kernighan(kicks={problem.size})" if problem.size <= _SMALL else "auto"
        start = "greedy" if problem.costs.complete else "greedy | first_tour"
        return f"{start} | held_karp(iterations=30) | {tour} | {proof}"
