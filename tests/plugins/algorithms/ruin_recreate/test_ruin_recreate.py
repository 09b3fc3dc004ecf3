import math
from collections import Counter

import pytest

import tourkit
from support import brute_force, having, random_matrix
from support.proofs import plane
from tourkit.plugin import Run
from tourkit.testing import cases
from tourkit_ruin_recreate import RuinRecreate
from tourkit_tsp import Tsp


@pytest.mark.parametrize("case", cases("tourkit-ruin-recreate", "tsp"), ids=str)
def test_it_obeys_the_laws_of_a_stage(case):
    case.check()


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize("settings", ["", "restart=last, polish=or_opt", "[remove_strings, swap]"])
def test_it_finds_the_optimum_of_a_small_instance(symmetric, settings):
    matrix = random_matrix(9, 5, symmetric=symmetric)
    result = tourkit.solve(matrix, f"random | ruin_recreate({settings})")
    assert result.cost == brute_force(matrix)


def test_it_keeps_fixed_edges():
    matrix, fixed = random_matrix(8, 1, symmetric=True), {2, 6}
    truth = brute_force(matrix, lambda tour: abs(tour.index(2) - tour.index(6)) == 1)
    problem = Tsp.from_matrix(matrix, fixed=[tuple(fixed)])
    assert tourkit.solve(problem, "random | ruin_recreate").cost == truth


def test_a_race_finds_the_optimum_of_a_small_instance():
    matrix = random_matrix(9, 5, symmetric=False)
    assert tourkit.solve(matrix, "annealing_race(constructor=random)").cost == brute_force(matrix)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "stage", ["ruin_recreate(steps=3, rounds=2)", "annealing_race(default, random, 9, steps=5)"]
)
def test_the_result_does_not_depend_on_where_batches_end(stage, threads, monkeypatch):
    problem, pipeline = plane(80), f"random | {stage}"
    usual = tourkit.solve(problem, pipeline, threads=threads).tour
    monkeypatch.setattr(Run, "batches", lambda run, first=1: iter(lambda: 7, None))
    assert tourkit.solve(problem, pipeline, threads=threads).tour == usual


def counted(calls, name, works):
    """An operator in plain Python that shuffles the tour, or that never has a move."""

    def moves(state, run):
        def propose(_):
            calls[name] += 1
            state.tour = run.rng.permutation(state.problem.size)
            return state.cost if works else math.inf

        members = {"propose": staticmethod(propose), "keep": state.keep, "undo": state.undo}
        return type("Moves", (), members)()

    return having(name, perturb=lambda *_: None, moves=moves)


@pytest.mark.parametrize(("reaction", "share"), [(0.5, 0.125), (0, 0.5)])
def test_an_operator_that_never_succeeds_keeps_only_its_even_part(reaction, share):
    """A quarter of the wheel is shared evenly between the two."""
    calls = Counter()
    operators = counted(calls, "useful", True), counted(calls, "useless", False)
    stage = RuinRecreate(operators, start=9, end=9, steps=500, rounds=1, reaction=reaction)
    tourkit.solve(random_matrix(6), stage)
    assert calls.total() == 3000
    assert calls["useless"] / 3000 == pytest.approx(share, abs=0.05)


def test_rounds_grow_up_to_the_longest():
    calls = Counter()
    stage = RuinRecreate((counted(calls, "idle", False),), steps=2, longest=10, rounds=4)
    tourkit.solve(random_matrix(5), stage)
    assert calls.total() == 5 * (2 + 6 + 10 + 10)
