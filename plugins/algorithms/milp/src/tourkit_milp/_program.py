"""From a question to CVXPY, and from the solver's result to an answer that claims no more."""

import math
import operator
import time
from collections.abc import Callable, Iterable
from typing import Any

import cvxpy
import numpy as np
from cvxpy.reductions.solvers import defines
from scipy import sparse

from tourkit_milp._messages import Answer, Question, Status
from tourkit_milp._solvers import ACCURATE, PROVING_INFEASIBILITY, TRUSTED, SecondsLeft, Trusted

_INFINITE = 1e20
"""From here on, solvers' numbers stand for infinity."""
_UNBOUNDED = (cvxpy.UNBOUNDED, cvxpy.settings.INFEASIBLE_OR_UNBOUNDED)


class _Program:
    """A question in CVXPY's terms."""

    def __init__(self, question: Question) -> None:
        self._question, self._left = question, SecondsLeft(question.seconds)
        costs, (lower, upper) = question.costs, question.sides
        self._is_integer = len(question.integer) > 0
        self._matrix = matrix = sparse.csr_array(question.matrix, shape=(len(lower), len(costs)))
        marks = (question.integer,) if self._is_integer else False
        self._x = x = cvxpy.Variable(len(costs), integer=marks, bounds=list(question.bounds))
        equal = lower == upper
        # Each kind of row: which they are, the sign of CVXPY's duals, and the comparison.
        kinds = [
            (equal, -1, operator.eq, lower),
            (~equal & np.isfinite(lower), 1, operator.ge, lower),
            (~equal & np.isfinite(upper), -1, operator.le, upper),
        ]
        self._rows = [
            (chosen, sign, compare(matrix[chosen] @ x, sides[chosen]))
            for chosen, sign, compare, sides in kinds
            if chosen.any()
        ]

    def solve_trusted(self, solver: Trusted) -> Answer:
        costs, threads = self._question.costs, self._question.threads
        result, solution = self._solve(costs, lambda: solver.options(self._left, threads))
        status = solver.status(result)
        if status is None:
            return _failure(solution)
        if status in ("infeasible", "unbounded"):
            return Answer(status)
        point = self._point(solution)
        if self._is_integer:
            bound = solver.dual_bound(result)
            bound = bound if bound is not None and abs(bound) < _INFINITE else -math.inf
            return Answer(
                status, point if status == "solved" or self._obeys(point) else None, bound
            )
        if status == "solved" and point is not None:
            return Answer(status, point, float(costs @ point))
        return Answer("stopped")

    def solve_integer(self) -> Answer:
        """The solver may stop at any gap, so it is asked for a point below the limit."""
        costs, limit = self._question.costs, self._question.limit
        more = [costs @ self._x <= limit] if limit < math.inf else []
        _, solution = self._solve(costs, dict, more)
        if self._obeys(point := self._point(solution)):
            return Answer("solved", point)
        if solution.status == cvxpy.SOLVER_ERROR:
            return _failure(solution)
        if solution.status == cvxpy.INFEASIBLE and self._question.solver in PROVING_INFEASIBILITY:
            return Answer("infeasible")
        return Answer("unbounded" if solution.status in _UNBOUNDED else "stopped")

    def solve_continuous(self) -> Answer:
        """Whatever the status, the duals are worth checking. Such solvers like costs near 1."""
        costs, options = self._question.costs, ACCURATE.get(self._question.solver, {})
        unit = float(np.median(abs(costs[costs != 0]))) if costs.any() else 1.0
        _, solution = self._solve(costs / unit, options.copy)
        if solution.status == cvxpy.SOLVER_ERROR:
            return _failure(solution)
        duals = np.zeros(self._matrix.shape[0])
        for chosen, sign, rows in self._rows:
            if (values := (solution.dual_vars or {}).get(rows.id)) is not None:
                duals[chosen] += sign * unit * np.ravel(values)
        status: Status = "solved" if solution.status == cvxpy.OPTIMAL else "stopped"
        return Answer(status, self._point(solution), duals=duals)

    def _solve(
        self, costs: Any, options: Callable[[], dict[str, Any]], more: Iterable[Any] = ()
    ) -> tuple[Any, Any]:
        """The solver's own result, and CVXPY's reading of it."""
        constraints = [*(rows for _, _, rows in self._rows), *more]
        problem = cvxpy.Problem(cvxpy.Minimize(costs @ self._x), constraints)
        data, chain, inverse = problem.get_problem_data(self._question.solver, solver_opts={})
        result = chain.solve_via_data(problem, data, solver_opts=options())
        return result, chain.invert(result, inverse)

    def _point(self, solution: Any) -> Any:
        point = (solution.primal_vars or {}).get(self._x.id)
        if point is None or not np.isfinite(point).all():
            return None
        return np.clip(np.ravel(point), *self._question.bounds)

    def _obeys(self, point: Any) -> bool:
        """A solver that ran out of time may leave anything in its variables."""
        if point is None:
            return False
        activity, whole = self._matrix @ point, point[self._question.integer]
        lower, upper = self._question.sides
        errors = np.concatenate([lower - activity, activity - upper, abs(whole - np.rint(whole))])
        return bool(errors.max() < 1e-5)


def answer(question: Question) -> Answer:
    """Presolving may not tell a model without a point from one without a least point.

    Without an objective only the first is possible, so that is asked where both could be.
    """
    started, first = time.monotonic(), _solved(question)
    if first.status not in ("infeasible", "unbounded"):
        return first
    cheapest = np.where(question.costs > 0, *question.bounds)[question.costs != 0]
    if first.status == "unbounded" or (abs(cheapest) >= _INFINITE).any():
        seconds = question.seconds - (time.monotonic() - started)
        second = _solved(
            question._replace(costs=0 * question.costs, limit=math.inf, seconds=seconds)
        )
        if second.status not in ("infeasible", "unbounded"):
            # A point above the limit says nothing against an answer that there is none below.
            is_limited = question.solver not in TRUSTED and question.limit < math.inf
            return Answer("stopped" if second.point is None or is_limited else "unbounded")
    return Answer("infeasible", bound=math.inf)


def _failure(solution: Any) -> Answer:
    return Answer("failed", reason=f"the solver's status is {solution.status}")


def _solved(question: Question) -> Answer:
    program = _Program(question)
    if question.solver in TRUSTED:
        return program.solve_trusted(TRUSTED[question.solver])
    return program.solve_integer() if len(question.integer) else program.solve_continuous()


def installed() -> dict[str, bool]:
    """Each solver, and whether it takes integer variables."""
    return {name: name in defines.MI_SOLVERS for name in defines.INSTALLED_SOLVERS}
