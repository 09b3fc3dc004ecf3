from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import (
    Formulation,
    Problem,
    Run,
    Separator,
    blame,
    component,
    lazy_imports,
    param,
)

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Proof

with lazy_imports():
    from tourkit import linear
    from tourkit_milp import _process, _rounds


@component("milp")
class Milp:
    """Solve a formulation with HiGHS, or any solver of CVXPY, again and again as rows are added.

    The LP is first tightened by `separators` and the lazy families. Then the integer model is
    solved until no lazy row is broken. The solver runs in a process that Ctrl-C can end.
    """

    formulation: Formulation = param("default", "The model.")
    separators: tuple[Separator, ...] = param("default", "The cuts for fractional points.")
    solver: str = param("highs", "CVXPY's name for an installed solver, such as gurobi.")
    relax: bool = param(False, "Stop at the bound of the LP.")
    rounds: int = param(50, "The most rounds of cuts from `separators`.", low=0)

    def unsupported(self, problem: Problem) -> str | None:
        reason = linear.unserved(self.formulation, self.separators, problem)
        if reason or self.solver.lower() == "highs":
            return reason
        with _process.borrowed(Run(problem)) as process:
            return process.refusal(self.solver, integer=not self.relax)

    def apply(self, run: Run) -> None:
        with blame(self.formulation):
            model = self.formulation.formulate(run.problem, run)
        if model is not None:
            self.solve(model, run)

    def solve(self, model: LinearModel, run: Run) -> Proof:
        return _rounds.solve(self, model, run)
