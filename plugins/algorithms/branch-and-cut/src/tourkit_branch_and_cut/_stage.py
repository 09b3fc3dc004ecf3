from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from tourkit.plugin import (
    Formulation,
    Problem,
    Run,
    Separator,
    Stage,
    blame,
    component,
    lazy_imports,
    param,
)

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Proof

with lazy_imports():
    from tourkit import linear
    from tourkit_branch_and_cut import _search


@component(
    "branch_and_cut", source="Padberg and Rinaldi 1991", examples=["default | branch_and_cut"]
)
class BranchAndCut:
    """Prove the optimum of a formulation with SCIP, starting from the best solution so far.

    The model's lazy families are enforced at integer points, and `separators` cut off fractional
    ones. Given a solution and separators, it first solves the root over a few columns, prices the
    rest, and drops every variable whose reduced cost rules it out.
    """

    formulation: Formulation = param("default", "The model.")
    separators: tuple[Separator, ...] = param("default", "The cuts for fractional points.")
    strategy: Literal["all", "first", "cycle"] = param(
        "all",
        "Ask all the separators; or stop at the first that finds a cut, "
        "starting from the top or from the last that found one.",
    )
    zero_half: bool = param(False, "Also cut with halved sums of the rows and of earlier cuts.")
    rounds: int | None = param(None, "The most rounds of cuts at a node below the root.", low=0)
    blend: float = param(
        0.0, "Separate first at a point this far towards the best solution.", low=0, high=0.99
    )
    lean: bool = param(
        True, "Repair integer points, and do without SCIP's presolving, heuristics and cuts."
    )
    emphasis: Literal["balance", "bound", "solutions"] = param(
        "balance", "What the order of nodes should favour."
    )
    nodes: int | None = param(None, "Stop after so many nodes. 0 or 1 gives a root bound.", low=0)
    heuristic: Stage | None = param(
        None, "Seeks a better solution if the root leaves a gap, and now and then in the tree."
    )
    settings: tuple[str, ...] = param((), "SCIP's own parameters, each as 'name=value'.")

    def unsupported(self, problem: Problem) -> str | None:
        return linear.unserved(self.formulation, self.separators, problem)

    def apply(self, run: Run) -> None:
        with blame(self.formulation):
            model = self.formulation.formulate(run.problem, run)
        if model is not None:
            self.solve(model, run)

    def solve(self, model: LinearModel, run: Run) -> Proof:
        return _search.solve(self, model, run)
