"""What the laws have in common: how they fail, and how they compare solutions and states."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from tourkit._model.errors import PipelineError
from tourkit._model.kinds import Constructor
from tourkit._model.problem import Problem, Solution, State
from tourkit._pipeline.binding import resolve
from tourkit._registry.entries import registry
from tourkit._running.run import Run

SEEDS = (1, 2)


class BrokenLaw(AssertionError):
    """A component does not keep the contract of its kind."""


def require(holds: object, complaint: str) -> None:
    if not holds:
        raise BrokenLaw(complaint)


def close(first: float, second: float) -> bool:
    """Equal but for rounding: kernels may count fractional costs in fixed point."""
    return math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-9)


def fields(problem: Problem, solution: Solution | None) -> dict[str, Any] | None:
    """A solution in a form that can be compared."""
    return None if solution is None else problem.export(solution)


def picture(problem: Problem, state: State) -> tuple[float, dict[str, Any] | None]:
    """All that a generic algorithm can see of a state."""
    return state.cost, fields(problem, state.solution())


def require_sound(problem: Problem, solution: Solution, maker: object) -> None:
    """The solution is feasible, and costs what it says."""
    truth = problem.evaluate(solution)
    require(not truth.violations, f"{maker} gave an infeasible solution: {truth.violations}")
    require(
        close(solution.cost, truth.cost),
        f"{maker} claimed a cost of {solution.cost} for one of {truth.cost}",
    )


def require_consistent(problem: Problem, state: State, changer: object) -> None:
    """The state has a solution just when it is feasible, and its cost is that solution's."""
    solution = state.solution()
    require(
        state.feasible == (solution is not None),
        f"after {changer}, the state's `feasible` disagrees with its `solution`",
    )
    if solution is not None:
        require_sound(problem, solution, changer)
        require(
            close(state.cost, solution.cost),
            f"after {changer}, the state's cost is {state.cost}, not the true {solution.cost}",
        )


def require_repeatable(attempt: Callable[[int], object], subject: object) -> None:
    """Two attempts with one seed have equal outcomes."""
    for seed in SEEDS:
        require(attempt(seed) == attempt(seed), f"{subject} gave two results for the same seed")


def starts(problem: Problem) -> list[Solution | None]:
    """A solution from each of the problem's own constructors; just None if they find none."""
    found = []
    for entry in registry().defaults("constructor", problem.family):
        with suppress(PipelineError):
            constructor = resolve(entry.name, Constructor, problem)
            found.append(constructor.construct(problem, Run(problem)))
    return [solution for solution in found if solution is not None] or [None]
