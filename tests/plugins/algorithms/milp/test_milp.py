import os
import signal
import threading

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import random_matrix
from support.proofs import assert_proves, matrices, plane, solved
from tourkit_milp import _process
from tourkit_tsp import Tsp


@settings(max_examples=120)
@given(
    matrix=matrices(),
    start=st.sampled_from(["", "random | "]),
    formulation=st.sampled_from(["dfj", "dfj(directed=True)", "mtz"]),
    separators=st.lists(st.sampled_from(["subtour", "blossom", "comb"]), unique=True),
)
def test_it_equals_brute_force(matrix, start, formulation, separators):
    assert_proves(matrix, f"{start}milp({formulation}, [{', '.join(separators)}])")


@pytest.mark.parametrize("solver", ["scip", "scipy"])
@pytest.mark.parametrize("formulation", ["dfj", "mtz"])
def test_other_solvers_prove_the_same(solver, formulation):
    assert_proves(random_matrix(8, 1), f"milp({formulation}, separators=[], solver={solver})")


@given(matrices())
def test_the_relaxation_never_passes_the_optimum(matrix):
    solved(matrix, "milp(relax=True)")


def test_the_relaxation_of_a_prism_is_nine_until_blossoms_make_it_ten():
    """Two triangles at 2 an edge, joined by three edges at 1: halves on the triangles give 9."""
    matrix = [
        [2 if i // 3 == j // 3 else 1 if i % 3 == j % 3 else 9 for i in range(6)] for j in range(6)
    ]
    prism = Tsp.from_matrix(matrix)
    assert tourkit.solve(prism, "milp(separators=[], relax=True)").bound == 9
    assert tourkit.solve(prism, "milp(separators=[blossom], relax=True)").bound == 10


def test_an_unknown_solver_is_refused_with_the_choices():
    with pytest.raises(tourkit.InputError, match=r"no solver nonesuch.*highs"):
        tourkit.solve(plane(6), "milp(solver=nonesuch)")


def test_ctrl_c_ends_the_solvers_process(monkeypatch):
    """HiGHS would need hours for this model."""
    ask, asked = _process.Process.ask, []

    def interrupted(process, question, run):
        asked.append(process)
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        return ask(process, question, run)

    monkeypatch.setattr(_process.Process, "ask", interrupted)
    result = tourkit.solve(plane(150), "greedy | milp(mtz, separators=[])")
    assert result.status == "feasible"
    assert asked[0]._child.poll() is not None


def test_a_time_limit_leaves_the_tour_and_no_false_proof():
    result = tourkit.solve(plane(100), "greedy | milp(mtz, separators=[])", time_limit=1)
    assert result.status == "feasible"
