"""A proof over paths, and a heuristic that solves linear models."""

from __future__ import annotations

import math

from tourkit.plugin import Acceptance, Run, Stage, component, lazy_imports, model_solver, param
from tourkit_trigger_arc.exact.formulations import Cerrone
from tourkit_trigger_arc.problem import TriggerArc

with lazy_imports():
    from tourkit_trigger_arc.exact import branch_and_bound, relation_fixing

_MOST_CELLS = 20_000_000


@component("branch_and_bound", problems=["trigger_arc"], source="Carpaneto and Toth 1980")
class BranchAndBound:
    """Prove the optimum over paths from the depot, with an assignment bound on the rest.

    There each arc has the least cost that it can still come to.
    """

    steps: int | None = param(None, "Give up after so many steps forwards or back.", low=1)

    def unsupported(self, problem: TriggerArc) -> str | None:
        is_small = problem.size * len(problem.network.costs) <= _MOST_CELLS
        return None if is_small else f"nodes times arcs may be at most {_MOST_CELLS:,}"

    def apply(self, run: Run) -> None:
        branch_and_bound.prove(run, self.steps or math.inf)


@component("relation_fixing", problems=["trigger_arc"], source="Silva 2025")
class RelationFixing:
    """Fix some relations of `cerrone` to zero, and solve it with only arcs and ranks integer.

    The LP scores the relations, and each step draws one of three rules: `topk` takes the worst,
    `weighted` draws by score, and `threshold` takes those that the LP uses most. A tour that is
    accepted, at its true cost, joins the LP in the scores.
    """

    solver: Stage = param(
        "branch_and_cut(separators=[subtour], lean=False, nodes=100)", "Solves the models."
    )
    accept: Acceptance = param("metropolis", "Judges each tour.")
    iterations: int = param(20, "The most steps.", low=1)
    share: float = param(0.2, "Of the relations, what `topk` and `weighted` fix.", low=0, high=1)
    threshold: float = param(0.5, "Above this value, `threshold` fixes one.", low=0, high=1)

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.solver, str):
            model_solver(self.solver)

    def unsupported(self, problem: TriggerArc) -> str | None:
        return Cerrone().unsupported(problem)

    def apply(self, run: Run) -> None:
        relation_fixing.anneal(self, Cerrone().formulate(run.problem, run), run)  # type: ignore[arg-type]
