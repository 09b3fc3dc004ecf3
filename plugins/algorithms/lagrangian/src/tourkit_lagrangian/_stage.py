from __future__ import annotations

from typing import Literal

from tourkit.plugin import (
    Formulation,
    Problem,
    Run,
    Stage,
    blame,
    component,
    lazy_imports,
    model_solver,
    param,
)

with lazy_imports():
    from tourkit import linear
    from tourkit_lagrangian import _ascent


@component("lagrangian", source="Held, Wolfe and Crowder 1974; Fisher 1981")
class Lagrangian:
    """Move families of rows into the objective, and climb to the best bound by subgradient steps.

    A lazy family's rows get their multipliers when they are first broken. Each relaxed point goes
    to the model's `repair`, for a solution.
    """

    formulation: Formulation = param("default", "The model.")
    dualize: tuple[str, ...] = param((), "The families to move. By default, all the lazy ones.")
    solver: Stage = param(
        "branch_and_cut(separators=[], lean=False)", "The stage that solves what is left."
    )
    rule: Literal["polyak", "harmonic", "geometric"] = param(
        "polyak",
        "Steps in proportion to the gap, halved when the bound stalls; "
        "or the first such step, shrinking as 1/k or by 5% each time.",
    )
    step: float = param(1.0, "The first step, as a share of Polyak's.", low=1e-6, high=2)
    iterations: int = param(100, "The most steps.", low=1)
    patience: int | None = param(None, "Stop after so many without a better bound.", low=1)

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.solver, str):
            model_solver(self.solver)

    def unsupported(self, problem: Problem) -> str | None:
        separators = getattr(model_solver(self.solver), "separators", ())
        return linear.unserved(self.formulation, separators, problem)

    def apply(self, run: Run) -> None:
        with blame(self.formulation):
            model = self.formulation.formulate(run.problem, run)
        if model is not None:
            _ascent.ascend(self, model, model_solver(self.solver), run)
