"""The proof for a handful of nodes."""

import math
from itertools import permutations

from tourkit.plugin import Run, component
from tourkit_sequence._problem import SequenceProblem

_MOST_ORDERS = math.factorial(10)


def orders(problem: SequenceProblem) -> float:
    """How many there are, or `inf` if they are far too many to try."""
    free = problem.size - (problem.start is not None)
    return math.factorial(free) if free <= 20 else math.inf


@component("enumeration", problems=["sequence"])
class Enumeration:
    """Prove the optimum, or that there is none, by giving every order to the plain evaluator."""

    def unsupported(self, problem: SequenceProblem) -> str | None:
        return None if orders(problem) <= _MOST_ORDERS else f"it has over {_MOST_ORDERS:,} orders"

    def apply(self, run: Run) -> None:
        problem = run.problem
        assert isinstance(problem, SequenceProblem)
        nodes, fixed = problem.unsorted().tolist(), problem.start is not None
        for rest in permutations(nodes[fixed:]):
            solution = problem.solution([*nodes[:fixed], *rest])
            if solution is not None and (run.best is None or solution.cost < run.best.cost):
                run.offer(solution)
            if run.should_stop and (run.best is not None or run.interrupted):
                return
        if run.best is None:
            run.prove_infeasible("every order breaks a rule")
        else:
            run.offer_bound(run.best.cost)
