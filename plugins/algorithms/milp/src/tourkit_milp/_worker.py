"""The program of the solver's process: it answers questions until its input is closed."""

import math
import os
import pickle
import queue
import sys
import threading
import time
from typing import Any

import cvxpy
import numpy as np
from scipy import sparse

from tourkit_milp._messages import Answer, Question


def _options(solver: str, seconds: float) -> dict[str, Any] | None:
    """How to tell a solver its time and to leave no gap, where we know."""
    known: dict[str, dict[str, Any]] = {
        "HIGHS": {"time_limit": seconds, "mip_rel_gap": 0, "threads": 1},
        "GUROBI": {"TimeLimit": seconds, "MIPGap": 0},
        "SCIP": {"scip_params": {"limits/time": seconds}},
    }
    return known.get(solver)


def _answer(question: Question) -> Answer:
    """A solver that we do not know may stop at any gap: only its `infeasible` is a proof."""
    started, integer = time.monotonic(), question.integer
    lower, upper = question.sides
    matrix = sparse.csr_array(question.matrix, shape=(len(lower), len(question.costs)))
    marks = (integer,) if len(integer) else False
    x = cvxpy.Variable(len(question.costs), integer=marks, bounds=list(question.bounds))
    equal = lower == upper
    above, below = ~equal & np.isfinite(lower), ~equal & np.isfinite(upper)
    rows = [matrix[equal] @ x == lower[equal]] if equal.any() else []
    rows += [matrix[above] @ x >= lower[above]] if above.any() else []
    rows += [matrix[below] @ x <= upper[below]] if below.any() else []
    trusted = _options(question.solver, 0) is not None
    if not trusted and len(integer) and question.limit < math.inf:
        rows.append(question.costs @ x <= question.limit)
    problem = cvxpy.Problem(cvxpy.Minimize(question.costs @ x), rows)
    data, chain, inverse = problem.get_problem_data(question.solver)
    seconds = min(max(question.seconds - (time.monotonic() - started), 0.01), 1e9)
    options = _options(question.solver, seconds) or {}
    try:
        raw = chain.solve_via_data(problem, data, solver_opts=options)
        problem.unpack_results(raw, chain, inverse)
    except cvxpy.SolverError:
        if time.monotonic() - started < question.seconds:
            raise
        return Answer("stopped")
    if problem.status in (cvxpy.INFEASIBLE, "infeasible_or_unbounded"):
        return Answer("infeasible", bound=math.inf)
    if problem.status == cvxpy.UNBOUNDED:
        return Answer("failed", reason="the model has no least objective")
    if problem.status == cvxpy.OPTIMAL and x.value is not None:
        value = float(question.costs @ x.value)
        if not trusted:
            value = (
                -math.inf if len(integer) else value - 1e-4 * np.abs(question.costs * x.value).sum()
            )
        return Answer("solved", np.clip(x.value, *question.bounds), value)
    statistics = problem.solver_stats.extra_stats
    bound = getattr(statistics, "mip_dual_bound", -math.inf) if len(integer) else -math.inf
    return Answer("stopped", x.value if _obeys(x.value, matrix, question) else None, bound)


def _obeys(point: Any, matrix: Any, question: Question) -> bool:
    """A solver that ran out of time may leave anything in its variables."""
    if point is None or len(question.integer) == 0:
        return False
    activity, whole, (lower, upper) = matrix @ point, point[question.integer], question.sides
    errors = np.concatenate([lower - activity, activity - upper, np.abs(whole - np.rint(whole))])
    return bool(errors.max() < 1e-5)


def main() -> None:
    # Whatever a solver prints must not land among the answers.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    questions: queue.SimpleQueue[Question] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                questions.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    reply: object = cvxpy.installed_solvers()  # type: ignore[no-untyped-call]
    while True:
        pickle.dump(reply, replies)
        replies.flush()
        try:
            reply = _answer(questions.get())
        except Exception as error:
            reply = Answer("failed", reason=f"{type(error).__name__}: {error}".partition("\n")[0])


if __name__ == "__main__":
    main()
