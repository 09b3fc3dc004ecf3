"""What is known of each solver: how to instruct it, and how far to believe it.

CVXPY's statuses alone will not do. Its `optimal` allows for the solver's default gap and accuracy,
it has no bound for a search that was cut short, and it takes some errors for `infeasible`.
"""

import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from tourkit_milp._messages import Status


class Trusted(NamedTuple):
    """A solver that is told to leave no gap, and whose results hold to a proof's margin."""

    options: Callable[["SecondsLeft", int], dict[str, Any]]
    """From the time and the threads."""
    status: Callable[[Any], Status | None]
    """From the solver's own result. None is a failure, and `unbounded` may mean infeasible."""
    dual_bound: Callable[[Any], float | None]
    """From that too, after a search with integer variables."""


class SecondsLeft:
    """A number that is read when the solver is told it, which may be long after it is made."""

    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    def __float__(self) -> float:
        return min(max(self._deadline - time.monotonic(), 0.01), 1e9)


_HIGHS: dict[str, Status] = {
    "kOptimal": "solved",
    "kTimeLimit": "stopped",
    "kInfeasible": "infeasible",
    "kUnbounded": "unbounded",
    "kUnboundedOrInfeasible": "unbounded",
}
_SCIP: dict[str, Status] = {
    "optimal": "solved",
    "timelimit": "stopped",
    "infeasible": "infeasible",
    "unbounded": "unbounded",
    "inforunbd": "unbounded",
}
_GUROBI: dict[int, Status] = {
    2: "solved",
    3: "infeasible",
    4: "unbounded",
    5: "unbounded",
    9: "stopped",
}
_SCIPY: dict[int, Status] = {0: "solved", 1: "stopped"}


def _scipy_status(result: Any) -> Status | None:
    """SciPy's codes 2 and 4 also stand for errors, and only its message tells them apart."""
    if "problem is unbounded" in result.message:
        return "unbounded"
    return "infeasible" if "problem is infeasible" in result.message else _SCIPY.get(result.status)


TRUSTED = {
    # HiGHS cannot change the number of its threads within a process.
    "HIGHS": Trusted(
        lambda left, _: {"time_limit": float(left), "mip_rel_gap": 0, "threads": 1},
        lambda result: _HIGHS.get(result["model_status"]),
        lambda result: result["info"].mip_dual_bound,
    ),
    # CVXPY takes long to build SCIP's model, and sets the parameters after that.
    "SCIP": Trusted(
        lambda left, _: {"scip_params": {"limits/time": left}},
        lambda result: _SCIP.get(result["model"].getStatus()),
        lambda result: result["model"].getDualbound(),
    ),
    "GUROBI": Trusted(
        lambda left, threads: {"TimeLimit": float(left), "MIPGap": 0, "Threads": threads},
        lambda result: _GUROBI.get(result["model"].Status),
        lambda result: getattr(result["model"], "ObjBound", -math.inf),
    ),
    "SCIPY": Trusted(
        lambda left, _: {
            "scipy_options": {"method": "highs", "time_limit": float(left), "mip_rel_gap": 0}
        },
        _scipy_status,
        lambda result: result.get("mip_dual_bound"),
    ),
}

PROVING_INFEASIBILITY = ("CBC", "COPT", "CPLEX", "MOSEK", "XPRESS")
"""Other solvers by branch and bound, whose `infeasible` comes from a search that is complete."""

ACCURATE: dict[str, dict[str, Any]] = {
    "OSQP": {"eps_abs": 1e-8, "eps_rel": 1e-8},
    "SCS": {"eps_abs": 1e-8, "eps_rel": 1e-8},
}
"""Options without which the duals of first-order methods make a poor bound."""
