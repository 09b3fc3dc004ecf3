import os
import signal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import brute_force, random_matrix
from support.proofs import LARGE_EXACT, assert_proves, matrices, plane
from tourkit.linear import LinearModel, Rows
from tourkit.plugin import Run, Stage, component, resolve
from tourkit_branch_and_cut import BranchAndCut
from tourkit_tsp import Subtour, Tsp

FORMULATIONS = ["dfj", "dfj(directed=True)", "dfj(eliminate=False)", "mtz"]


@settings(max_examples=300)
@given(
    matrix=matrices(),
    start=st.sampled_from(["", "random | ", "greedy | or_opt | "]),
    formulation=st.sampled_from(FORMULATIONS),
    separators=st.lists(st.sampled_from(["subtour", "blossom", "comb"]), unique=True),
    options=st.sampled_from(
        ["", "lean=False", "strategy=cycle, blend=0.1", "strategy=first, emphasis=bound"]
    ),
)
def test_it_equals_brute_force(matrix, start, formulation, separators, options):
    stage = f"branch_and_cut({formulation}, [{', '.join(separators)}], {options})"
    assert_proves(matrix, start + stage)


@pytest.mark.parametrize("seed", range(4))
def test_cuts_and_elimination_leave_the_optimum_of_the_plain_model(seed):
    """These are large enough to be fractional, and HiGHS shares no cut or elimination."""
    problem = plane(45, seed)
    plain = tourkit.solve(problem, "milp(dfj(eliminate=False), separators=[])")
    result = tourkit.solve(problem, "greedy | or_opt | branch_and_cut")
    assert (result.status, result.cost) == ("optimal", plain.cost)


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("pipeline", [LARGE_EXACT, "mtz_plain", "lazy_plain"])
def test_fixed_edges_are_honoured(pipeline, symmetric):
    matrix = random_matrix(8, 3, symmetric=symmetric)
    matrix[2, 5] = matrix[5, 2] = 5000
    optimum = brute_force(matrix, lambda tour: tour[tour.index(5) - 1] == 2)
    result = tourkit.solve(Tsp.from_matrix(matrix, fixed=[(2, 5)]), pipeline)
    assert (result.status, result.cost) == ("optimal", optimum)


def test_two_triangles_joined_at_one_node_are_proven_infeasible():
    matrix = np.full((5, 5), np.inf)
    matrix[:3, :3] = matrix[2:, 2:] = 1
    assert tourkit.solve(Tsp.from_matrix(matrix), exact=True).status == "infeasible"


def test_a_limit_on_nodes_leaves_a_tour_and_a_bound():
    problem = plane(60, 5)
    result = tourkit.solve(problem, "greedy | branch_and_cut(separators=[], nodes=1)")
    assert result.status == "feasible"
    assert result.bound <= tourkit.solve(problem, exact=True).cost < result.cost


def test_the_heuristic_runs_when_the_root_leaves_a_gap():
    pipeline = "random | branch_and_cut(separators=[blossom], nodes=1, heuristic={})"
    alone, helped = (tourkit.solve(plane(100, 1), pipeline.format(h)) for h in (None, "auto"))
    assert helped.cost < alone.cost


@component("troubled", problems=["tsp"])
class Troubled:
    """Separates subtours, but on one call it raises an exception or presses Ctrl-C."""

    call: int = 1
    interrupts: bool = False

    def separate(self, model, point, run):
        model.calls = getattr(model, "calls", 0) + 1
        if model.calls == self.call and self.interrupts:
            os.kill(os.getpid(), signal.SIGINT)
            while not run.should_stop:
                pass
        elif model.calls == self.call:
            raise ZeroDivisionError("no such luck")
        return Subtour().separate(model, point, run)


@pytest.mark.parametrize("start", ["greedy | ", ""], ids=["at the root", "inside SCIP"])
def test_an_exception_in_a_separator_names_it_and_keeps_the_best_tour(plug, start):
    plug(separators=[Troubled])
    with pytest.raises(tourkit.PluginError, match=r"troubled.*no such luck") as caught:
        tourkit.solve(plane(60), f"{start}branch_and_cut(separators=[troubled(call=2)])")
    assert caught.value.exit_code == 3
    assert caught.value.result.status == ("feasible" if start else "unknown")


@pytest.mark.parametrize("start", ["greedy | ", ""], ids=["at the root", "inside SCIP"])
def test_ctrl_c_returns_the_best_tour_and_a_valid_bound(plug, start):
    plug(separators=[Troubled])
    problem = plane(80)
    result = tourkit.solve(problem, f"{start}branch_and_cut(separators=[troubled(2, True)])")
    assert result.status == ("feasible" if start else "unknown")
    assert result.bound < tourkit.solve(problem, exact=True).cost


@component("counting", problems=["tsp"])
class Counting:
    """Finds nothing, and notes that it was asked."""

    def separate(self, model, point, run):
        ASKED.append(bool(Subtour().separate(model, point, run)))
        return Rows.join()


ASKED = []


@pytest.mark.parametrize(("strategy", "asked_in_vain"), [("all", True), ("first", False)])
def test_the_strategy_decides_whether_later_separators_are_asked(plug, strategy, asked_in_vain):
    plug(separators=[Counting])
    ASKED.clear()
    tourkit.solve(plane(40), f"branch_and_cut(dfj, [subtour, counting], {strategy})")
    assert any(ASKED) == asked_in_vain


def test_a_cycle_goes_on_from_the_separator_that_last_found_a_cut(plug):
    plug(separators=[Counting])
    counts = {}
    for strategy in ("first", "cycle"):
        ASKED.clear()
        tourkit.solve(plane(40), f"branch_and_cut(dfj, [counting, subtour], {strategy})")
        counts[strategy] = sum(ASKED)
    assert counts["cycle"] == 1 < counts["first"]


@pytest.mark.parametrize("solver", ["branch_and_cut(separators=[])", "milp(separators=[])"])
def test_a_derived_model_is_solved_without_a_word_to_the_run(solver):
    """Of 3a + 2b <= 12 with b <= 2.5, whole a and b give 5a + 4b = 20, and a real b gives 21."""
    model, run = LinearModel(), Run(plane(5))
    a = model.variables("a", 1, cost=-5, upper=np.inf, priority=1)
    b = model.variables("b", 1, cost=-4, upper=2.5)
    model.require("room", 3 * a + 2 * b <= 12)
    (stage,) = resolve(solver, Stage, run.problem).stages
    whole = stage.solve(model.with_objective(model.costs), run)
    assert (whole.value, whole.bound) == (-20, -20)
    assert stage.solve(model.relaxed("b"), run).value == pytest.approx(-21)
    assert stage.solve(model.fixed(a, 1), run).value == -13
    assert stage.solve(model.fixed(a, 5), run).bound == np.inf
    assert (run.bound, run.infeasible) == (None, None)


@pytest.mark.parametrize("setting", ["limits/nothing=1", "limits/nodes=many"])
def test_a_wrong_setting_is_refused_in_silence(setting, capfd):
    with pytest.raises(tourkit.InputError, match="limits/no"):
        tourkit.solve(plane(10), BranchAndCut(settings=(setting,)))
    assert "ERROR" not in capfd.readouterr().err


def test_nothing_native_is_printed(capfd):
    tourkit.solve(plane(30), "greedy | branch_and_cut")
    capfd.readouterr()
    for pipeline in ("greedy | branch_and_cut", "mtz_cuts", "milp"):
        tourkit.solve(plane(16), pipeline)
    assert capfd.readouterr() == ("", "")
