"""The linear order crossover."""

from __future__ import annotations

from tourkit.plugin import Neighborhood, Run, Solution, component, lazy_imports, param
from tourkit_sequence._problem import SequenceProblem

with lazy_imports():
    import numpy as np


@component("order_crossover", problems=["sequence"], source="Falkenauer and Bouffouix 1991")
class OrderCrossover:
    """Keep a stretch of one parent where it is, and put the other nodes in the other's order."""

    repair: Neighborhood = param("or_opt", "Descends from a child that breaks a rule.")

    initial = "insertion | penalty_walk(sweeps=1) | descent"

    def cross(
        self, problem: SequenceProblem, first: Solution, second: Solution, run: Run
    ) -> Solution | None:
        low, stop = np.sort(run.rng.choice(problem.size + 1, 2, replace=False))
        stretch, is_kept = first.tour[low:stop], np.zeros(problem.size, bool)
        is_kept[stretch] = True
        others = second.tour[~is_kept[second.tour]]
        nodes = np.concatenate([others[:low], stretch, others[low:]])
        if (child := problem.solution(nodes)) is not None:
            return child
        state = problem.state(Solution(nodes, np.nan))
        self.repair.descend(state, run)
        return state.solution()
