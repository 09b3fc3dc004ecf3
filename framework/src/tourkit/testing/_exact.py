"""The laws of formulations and separators, held against every solution of a small instance."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, permutations

import numpy as np
from attrs import evolve

from tourkit._model.errors import PipelineError, PluginError
from tourkit._model.kinds import Formulation, Separator, Stage
from tourkit._model.problem import Problem, Solution
from tourkit._pipeline.binding import resolve
from tourkit._registry.entries import registry
from tourkit._running.run import Run
from tourkit.linear import LinearModel, Rows, Vector
from tourkit.linear._fit import refusal
from tourkit.testing._law import SEEDS, BrokenLaw, close, require, require_sound

ENUMERATED_UP_TO, _ANY_START_UP_TO = 8, 5
SEPARATED_AT = 7
"""The size of the samples for separators. Below six nodes no blossom is broken."""
_POINTS, _MOST_POINTS = 80, 1000
"""So many points are tried, and up to so many while there has been no cut."""
_SOLVER = "branch_and_cut(separators=[])"


def check_formulation(
    formulation: object,
    problem: Problem,
    *,
    solutions: Iterable[Solution] | None = None,
    solver: object = _SOLVER,
) -> None:
    """Each solution is a point of the model, at its cost, and the model's optimum is the best.

    `solutions` are all the feasible ones. By default they are found among the orders of nodes;
    beyond five, those from the lowest. The model is made twice: from nothing, and with a middling
    solution.
    """
    maker = resolve(formulation, Formulation, problem)
    (back_end,) = resolve(solver, Stage, problem).stages
    known = sorted(_every_solution(problem, solutions), key=lambda solution: solution.cost)
    for start in [None, *known[len(known) // 8 :][:1]]:
        run = Run(problem)
        run.offer(start)
        # A formulation may find a bound that ends the run, and then needs to make no model.
        model = maker.formulate(problem, run) or _model(maker, Run(problem))
        for solution in known:
            if solution.cost < model.cutoff:
                _require_point(model, solution, run, maker)
        try:
            back_end.solve(model, run)
        except PluginError as error:
            raise BrokenLaw(f"{maker}: {error}") from error
        require(known or run.infeasible, f"{maker} does not prove that there is no solution")
        require(
            not known or (run.is_optimal and run.best and close(run.best.cost, known[0].cost)),
            f"{maker} ends at a bound of {run.bound}, not at the optimum",
        )


def check_separator(
    separator: object,
    problem: Problem,
    *,
    formulation: object = "default",
    solutions: Iterable[Solution] | None = None,
    points: Iterable[Vector] | None = None,
    solver: object = _SOLVER,
) -> int:
    """Each cut is broken by its point and by no solution, and there is at least one cut.

    It returns how many there were. By default the points are vertices of the LP of the model's
    written rows under random costs, before and after its lazy rows are added.
    """
    if seen := _cuts_checked(separator, problem, formulation, solutions, points, solver):
        return seen
    raise _no_cut(separator, problem.name)


def check_separator_on_any(separator: object, instances: Sequence[Problem]) -> None:
    """Hold a separator to its law on each instance, in the first formulation in which it cuts."""
    for most in _POINTS, _MOST_POINTS:
        seen = 0
        for instance in instances:
            for entry in registry().defaults("formulation", instance.family):
                with suppress(PipelineError):
                    if cuts := _cuts_checked(separator, instance, entry.name, most=most):
                        seen += cuts
                        break
        if seen:
            return
    raise _no_cut(separator, ", ".join(instance.name for instance in instances))


def _no_cut(separator: object, where: str) -> BrokenLaw:
    return BrokenLaw(
        f"{separator} gave no cut on {where}, so none could be checked; give check_separator "
        "another instance or formulation, or points that it should cut off"
    )


def _cuts_checked(
    separator: object,
    problem: Problem,
    formulation: object,
    solutions: Iterable[Solution] | None = None,
    points: Iterable[Vector] | None = None,
    solver: object = _SOLVER,
    most: int = _MOST_POINTS,
) -> int:
    cutter = resolve(separator, Separator, problem)
    model = _model(resolve(formulation, Formulation, problem), run := Run(problem))
    if reason := refusal(cutter, model, formulation):
        raise PipelineError(reason)
    found: list[Rows] = []
    for tried, point in enumerate(_vertices(model, problem, solver) if points is None else points):
        if points is None and tried >= (_POINTS if found else most):
            break
        if cuts := cutter.separate(model, point, run):
            is_broken = (cuts.violation(point) > 0).all()
            require(is_broken, f"{cutter} gave a cut that its point obeys")
            found.append(cuts)
    if cuts := Rows.join(found):
        encoded = (model.encode(solution) for solution in _every_solution(problem, solutions))
        feasible = np.array([point for point in encoded if point is not None])
        require(len(feasible), f"the model encodes no solution of {problem.name} to hold cuts to")
        for columns, values, lower, upper in cuts:
            activity = feasible[:, columns] @ values
            valid = lower - 1e-6 <= activity.min() and activity.max() <= upper + 1e-6
            require(valid, f"{cutter} gave a cut that removes a solution")
    return len(cuts)


def _every_solution(problem: Problem, given: Iterable[Solution] | None) -> list[Solution]:
    if given is not None:
        return list(given)
    require(problem.size <= ENUMERATED_UP_TO, f"{problem.name} is too large to enumerate")
    # A problem may let a tour skip nodes, and add to it whatever serves those.
    nodes = range(problem.size)
    subsets = (subset for count in nodes for subset in combinations(nodes, problem.size - count))
    orders = (order for subset in subsets for order in permutations(subset))
    tours = (tour for tour in orders if problem.size <= _ANY_START_UP_TO or tour[0] == min(tour))
    drafts = (_completed(problem, tour) for tour in tours)
    judged = ((draft, problem.evaluate(draft)) for draft in drafts)
    return [evolve(draft, cost=truth.cost) for draft, truth in judged if not truth.violations]


def _completed(problem: Problem, tour: tuple[int, ...]) -> Solution:
    if problem.hubs or len(tour) == problem.size:
        return Solution(tour, math.nan)
    return problem.restore({"tour": [problem.ids[node] for node in tour]}, [])


def _require_point(model: LinearModel, solution: Solution, run: Run, maker: object) -> None:
    point, what = model.encode(solution), f"a solution of cost {solution.cost}"
    if point is None:
        raise BrokenLaw(f"{maker} has no point for {what}: the laws need the model's `encode`")
    inside = (model.lower <= point) & (point <= model.upper) & ~(model.integer & (point % 1 != 0))
    require(inside.all(), f"{maker} puts {what} outside the domain of its variables")
    lazy = {name: each.separate(model, point, run) for name, each in model.lazy.items()}
    families: dict[str, Rows] = model.families | lazy
    for name, rows in families.items():
        require(not rows.violated(point), f"the family {name} of {maker} forbids {what}")
    value = model.offset + float(model.costs @ point)
    require(close(value, solution.cost), f"{maker} charges {value} for {what}")
    if (decoded := model.decode(point)) is None:
        raise BrokenLaw(f"{maker} cannot decode the point of {what}")
    require_sound(run.problem, decoded, maker)
    require(
        decoded.cost <= solution.cost or close(decoded.cost, solution.cost),
        f"{maker} decodes {what} as one of {decoded.cost}",
    )


def _vertices(model: LinearModel, problem: Problem, solver: object) -> Iterator[Vector]:
    """Optima of the LP under random costs, each with a blend of it and the one before.

    The lazy rows that an optimum breaks are added before the next, until it breaks none: most
    families of cuts are broken only by such points.
    """
    (back_end,) = resolve(solver, Stage, problem).stages
    rng, relaxed, last = np.random.default_rng(SEEDS[0]), model.relaxed().without(*model.lazy), None
    for draw in range(_MOST_POINTS):
        # Costs below zero bring optional nodes into the tour.
        lp = relaxed.with_objective(rng.random(len(model.costs)) - draw % 2 * (model.upper <= 1))
        while (point := back_end.solve(lp, run := Run(problem)).point) is not None:
            yield from [point] if last is None else [point, 0.8 * point + 0.2 * last]
            last, lazy = point, (each.separate(model, point, run) for each in model.lazy.values())
            if not (rows := Rows.join(lazy).violated(point).apart_from(lp.rows())):
                break
            lp.require("lazy rows so far", rows)


def _model(maker: Formulation, run: Run) -> LinearModel:
    if (model := maker.formulate(run.problem, run)) is None:
        raise BrokenLaw(f"{maker} made no model, though the run had not stopped")
    return model
