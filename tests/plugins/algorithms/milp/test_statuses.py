"""Whatever a solver says, `optimal`, `infeasible` and each bound hold."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import tourkit
from support import random_matrix
from support.proofs import assert_proves, matrices, plane, solved
from support.truth import brute_force
from tourkit.linear import LinearModel, Rows
from tourkit.plugin import Run, Stage, component, resolve
from tourkit_lagrangian import Lagrangian
from tourkit_milp import _process, _solvers
from tourkit_milp._messages import Question
from tourkit_tsp import Tsp

BACK_ENDS = [
    "milp(separators=[])",
    "milp(separators=[], solver=scip)",
    "milp(separators=[], solver=scipy)",
    "branch_and_cut(separators=[])",
    "branch_and_cut(separators=[], lean=False)",
]
ROUGH = ["osqp", "scs", "clarabel"]


def solve(back_end, model):
    (stage,) = resolve(back_end, Stage, problem := plane(4)).stages
    return stage.solve(model, Run(problem))


def falling(feasible, ceiling=np.inf):
    """Its objective has no floor. Three binaries cannot differ in pairs."""
    model = LinearModel()
    x = model.variables("x", 3, cost=1)
    free = model.variables("free", 2, cost=[-1, 0], upper=ceiling, integer=False)
    model.require("tied", free[0] <= free[1] + x[0])
    model.require("differ", (x + x[[1, 2, 0]] == 1)[np.arange(3) < 3 - feasible])
    return model


@pytest.mark.parametrize("back_end", BACK_ENDS)
@pytest.mark.parametrize("ceiling", [np.inf, 1e30])
def test_an_unbounded_model_proves_nothing(back_end, ceiling):
    model = falling(feasible=True, ceiling=ceiling)
    proof = solve(back_end, model.with_objective(model.costs))
    assert proof.unbounded
    assert proof.bound < -1e20


@pytest.mark.parametrize("back_end", BACK_ENDS)
def test_an_infeasible_model_is_told_from_an_unbounded_one(back_end):
    model = falling(feasible=False)
    assert solve(back_end, model.with_objective(model.costs)).bound == math.inf


@component("uncapped_flow", problems=["tsp"])
class UncappedFlow:
    """The loads have no upper bound. Unless `carried`, no single row implies one either."""

    carried: bool = True

    def formulate(self, problem, run):
        model, n = LinearModel(), problem.size
        x = model.variables("x", (n, n), cost=problem.costs.matrix(), upper=1 - np.eye(n))
        load = model.variables("load", (n, n), upper=np.inf, integer=False)
        room = x if self.carried else model.variables("room", (n, n), upper=np.inf, integer=False)
        model.require("degree", x.sum(axis=0) == 1, x.sum(axis=1) == 1, room == x)
        model.require("carried", load <= (n - 1) * room)
        model.require("dropped", (load.sum(axis=0) - load.sum(axis=1))[1:] == 1)

        def decode(point):
            successor, tour = x.at(point).argmax(axis=1), [0]
            while len(tour) < n:
                tour.append(successor[tour[-1]])
            return problem.solution(tour)

        model.decode = decode
        return model


@pytest.mark.parametrize("back_end", BACK_ENDS)
@pytest.mark.parametrize("carried", [True, False])
@pytest.mark.parametrize("start", [[], ["random"]])
def test_an_unbounded_lagrangian_subproblem_is_no_proof(back_end, carried, start):
    matrix = random_matrix(7, symmetric=True)
    stage = Lagrangian(UncappedFlow(carried), ("carried", "dropped"), back_end, iterations=4)
    result = tourkit.solve(Tsp.from_matrix(matrix), [*start, stage])
    assert result.status != "infeasible"
    assert result.bound <= brute_force(matrix)


@settings(max_examples=25)
@given(matrix=matrices())
@pytest.mark.parametrize("solver", ["scip", "scipy"])
def test_trusted_solvers_equal_brute_force(solver, matrix):
    assert_proves(matrix, f"milp(solver={solver})")


@settings(max_examples=20)
@given(matrix=matrices())
@pytest.mark.parametrize("solver", ROUGH)
def test_a_rough_solvers_bound_never_passes_the_optimum(solver, matrix):
    result, optimum = solved(matrix, f"milp(relax=True, solver={solver})")
    assert result.status != "infeasible" or optimum == math.inf


@pytest.mark.parametrize("solver", ROUGH)
def test_a_rough_solver_reaches_the_published_optimum_and_no_more(data, solver):
    pipeline = f"milp(dfj(eliminate=False), [subtour], relax=True, solver={solver})"
    assert tourkit.solve(data / "tsplib/fri26.tsp", pipeline).bound == 937


@given(st.integers(0, 2**32), st.sampled_from([0, 1e-9, 1e-3, 10]))
def test_any_multipliers_give_a_bound_and_the_best_give_the_optimum(seed, noise):
    rng = np.random.default_rng(seed)
    matrix, costs = rng.uniform(0.1, 1, (4, 6)), rng.normal(size=6)
    sides, box = matrix @ rng.random(6), (np.zeros(6), np.full(6, np.inf))
    truth = linprog(costs, matrix, sides)
    rows = Rows.from_entries(4, *np.indices((4, 6)), matrix, upper=sides)
    duals = truth.ineqlin.marginals + noise * rng.normal(size=4)
    bound = rows.dual_bound(duals, costs, *rows.narrowed(*box))
    assert truth.fun - 1e3 * noise - 1e-9 < bound <= truth.fun


def test_a_solver_without_integer_variables_is_refused_before_the_run():
    with pytest.raises(tourkit.PipelineError, match=r"clarabel has no integer.*relax=True"):
        resolve("greedy | milp(solver=clarabel)", Stage, plane(6))


@pytest.mark.parametrize("solver", ["HIGHS", "SCIP", "SCIPY"])
def test_a_search_that_is_cut_short_keeps_its_bound(solver):
    """A market split, which takes hours, with a variable that adds 7 to the LP's bound."""
    model, weights = LinearModel(), np.random.default_rng(0).integers(0, 100, (6, 50))
    x, base = model.variables("x", 50), model.variables("base", 1, cost=1, upper=9)
    misses = model.variables("misses", (2, 6), cost=1, upper=5000)
    totals = (weights * x).sum(axis=1) + misses[0] - misses[1]
    model.require("rows", totals == weights.sum(axis=1) // 2, base >= 7)
    rows = model.rows()
    question = Question(
        *(solver, 1.0, 1, model.costs, math.inf, (model.lower, model.upper)),
        np.arange(len(model.costs)),
        (rows.values, rows.columns, rows.starts),
        (rows.lower, rows.upper),
    )
    with _process.borrowed(run := Run(plane(4))) as process:
        answer = process.ask(question, run)
    assert answer.status == "stopped"
    assert 7 - 1e-6 <= answer.bound <= model.costs @ answer.point


def test_gurobi_is_told_the_threads():
    assert _solvers.TRUSTED["GUROBI"].options(_solvers.SecondsLeft(1), 3)["Threads"] == 3
