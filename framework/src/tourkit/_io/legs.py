"""A solution leg by leg, in the user's ids."""

from __future__ import annotations

from typing import Any, NamedTuple

from tourkit._model.problem import Problem, Solution, item_of


class Leg(NamedTuple):
    """One step of a solution, between two of the user's own ids."""

    start: Any
    end: Any
    cost: float
    kind: str
    """`route`, or the noun for a side trip, such as `flight`."""


def legs_of(problem: Problem, solution: Solution) -> list[Leg]:
    if not hasattr(problem, "legs"):
        raise NotImplementedError(f"the problem {problem.family} does not itemise its costs")
    ids = problem.ids
    return [
        Leg(item_of(ids[tail]), item_of(ids[head]), cost, kind or "route")
        for tails, heads, costs, kind in problem.legs(solution)
        for tail, head, cost in zip(tails.tolist(), heads.tolist(), costs.tolist(), strict=True)
    ]
