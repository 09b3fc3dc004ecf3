"""`solve_many` gives what a loop of `solve` would, whoever does the work."""

import os

import numpy as np
import pytest

import tourkit
from support import python
from support.meeting import Meeting
from tourkit._running.many import cores, helpers
from tourkit_tsp import Tsp

POINTS = [np.random.default_rng(nodes).random((nodes, 2)) for nodes in range(5, 45)]
SQUARE = [[0, 0], [0, 1], [1, 1], [1, 0]]


def tours(results):
    return [(result.tour, result.cost, result.status) for result in results]


@pytest.mark.parametrize("may_fork", [True, False])
def test_several_processes_give_the_results_of_a_loop(may_fork, tmp_path, monkeypatch):
    if not may_fork:
        monkeypatch.setattr(helpers.Helper, "forked", lambda _: None)
    monkeypatch.setattr(cores, "_START_SECONDS", 0)
    problems = [*POINTS, *map(Tsp.from_points, POINTS)]
    stage = Meeting(str(tmp_path), os.getpid())
    results = tourkit.solve_many(iter(problems), stage, seed=3, workers=2)
    assert len(list(tmp_path.iterdir())) == 2
    assert tours(results) == tours(tourkit.solve(p, stage, seed=3, threads=1) for p in problems)
    assert [result.problem for result in results[40:]] == problems[40:]


@pytest.mark.parametrize("where", [{"workers": 1}, {"workers": 2}, {"executor": "local(2)"}])
def test_a_bad_instance_has_a_failed_result_in_its_place(where, capsys):
    unpicklable = type("Points", (list,), {})(SQUARE)
    problems = [
        SQUARE,
        "absent.csv",
        np.ones((2, 2, 2)),
        *[SQUARE if "executor" in where else unpicklable] * 3,
    ]
    with pytest.warns(UserWarning, match=r"2 of 6 problems .* places 1, 2; the first: absent\.csv"):
        results = tourkit.solve_many(problems, "greedy", start=2, progress=True, **where)
    assert [result.cost for result in results] == [4, None, None, 4, 4, 4]
    assert [result.status == "failed" for result in results[:3]] == [False, True, True]
    assert (results[0].tour[0], type(results[1].error)) == (2, tourkit.InputError)
    assert "6/6" in capsys.readouterr().err


def test_a_crash_fails_only_its_own_problem(tmp_path, monkeypatch):
    monkeypatch.setattr(cores, "_START_SECONDS", 0)
    with pytest.warns(UserWarning, match="1 of 40 problems .* code 7"):
        results = tourkit.solve_many(
            POINTS, Meeting(str(tmp_path), os.getpid(), "crash"), workers=2
        )
    assert sum(result.status == "feasible" for result in results) == 39


@pytest.mark.parametrize("manner", ["return", "raise"])
def test_ctrl_c_keeps_what_is_finished_and_the_best_of_what_is_not(manner, tmp_path, monkeypatch):
    monkeypatch.setattr(cores, "_START_SECONDS", 0)
    stage = Meeting(str(tmp_path), os.getpid(), "interrupt")
    if manner == "raise":
        with pytest.raises(tourkit.Interrupted) as caught:
            tourkit.solve_many(POINTS, stage, workers=2, on_interrupt=manner)
        results = caught.value.results
    else:
        with pytest.warns(UserWarning, match="interrupted with 1 of 40 problems finished"):
            results = tourkit.solve_many(POINTS, stage, workers=2)
    solved = [result for result in results if result.tour]
    assert (len(results), sum(not result.interrupted for result in solved)) == (40, 1)
    assert len(solved) in (2, 3)


def test_warnings_name_their_problems():
    marked = [[0, 1, -1, 2], [1, 0, 2, 3], [-1, 2, 0, 1], [2, 3, 1, 0]]
    with pytest.warns(UserWarning, match="problem 1, 2: .* missing arc"):
        tourkit.solve_many([SQUARE, marked, marked], "random", workers=2)


def test_improvements_are_heard_in_the_calling_process():
    heard = []
    tourkit.solve_many(POINTS, "random", on_improvement=heard.append, workers=2)
    assert [len(result.tour) for result in heard] == list(range(5, 45))


@pytest.mark.parametrize(
    ("problems", "options"),
    [("a.csv", {}), ({"a": SQUARE}, {}), ([SQUARE], {"seed": -1}), ([SQUARE], {"strat": 1})],
)
def test_a_wrong_call_is_refused_as_a_whole(problems, options):
    with pytest.raises(tourkit.InputError):
        tourkit.solve_many(problems, **options)


def test_a_script_without_a_guard_runs_once(saved):
    script = (
        "import sys, tourkit\n"
        "assert 'tourkit._running.many' not in sys.modules\n"
        "print('begun')\n"
        f"results = tourkit.solve_many([{SQUARE}] * 3, 'greedy', workers=2)\n"
        "print(*(result.cost for result in results))\n"
    )
    assert python(saved(script, "script.py")).out.split() == ["begun", "4.0", "4.0", "4.0"]
