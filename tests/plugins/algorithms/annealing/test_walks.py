"""What annealing and late acceptance have in common, and annealing's own criterion."""

import math

import numpy as np
import pytest

import tourkit
from support import brute_force, random_matrix
from support.proofs import plane
from tourkit.plugin import Progress, Run, component
from tourkit.testing import cases
from tourkit_annealing import Metropolis
from tourkit_tsp import Tsp

STAGES = ["annealing", "late_acceptance"]


@pytest.mark.parametrize(
    "case", cases("tourkit-annealing", "tsp") + cases("tourkit-late-acceptance", "tsp"), ids=str
)
def test_components_obey_the_laws_of_their_kind(case):
    case.check()


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("symmetric", [True, False])
def test_it_finds_the_optimum_of_a_small_instance(stage, symmetric):
    matrix = random_matrix(8, 4, symmetric=symmetric)
    assert tourkit.solve(Tsp.from_matrix(matrix), f"random | {stage}").cost == brute_force(matrix)


@pytest.mark.parametrize("stage", STAGES)
def test_it_beats_descent(stage):
    problem = plane(150)
    descent = tourkit.solve(problem, "random | descent")
    assert tourkit.solve(problem, f"random | {stage}").cost < descent.cost


def test_the_best_tour_of_a_hot_walk_is_not_lost():
    """At this heat the walk is random, and meets each of 360 tours many times."""
    matrix = random_matrix(7, 2, symmetric=True)
    pipeline = "random | annealing([swap], start=1000, end=1000, steps=20000)"
    assert tourkit.solve(Tsp.from_matrix(matrix), pipeline).cost == brute_force(matrix)


@pytest.mark.parametrize("stage", STAGES)
def test_the_walk_does_not_depend_on_where_batches_end(stage, monkeypatch):
    problem, pipeline = plane(60), f"random | {stage}(steps=30000)"
    usual = tourkit.solve(problem, pipeline).tour
    monkeypatch.setattr(Run, "batches", lambda run, first=1: iter(lambda: 7, None))
    assert tourkit.solve(problem, pipeline).tour == usual


@component("plain_swap", problems=["tsp"])
class PlainSwap:
    """A perturbation whose moves are plain Python, and change the state as they are proposed."""

    fails: bool = False

    def perturb(self, state, strength, run):
        tour, pair = state.tour, run.rng.choice(state.problem.size, 2)
        tour[pair] = tour[pair[::-1]]
        state.tour = tour

    def moves(self, state, run):
        def propose(threshold):
            self.perturb(state, 1 / (not self.fails), run)
            return state.cost

        members = {"propose": staticmethod(propose), "keep": state.keep, "undo": state.undo}
        return type("Moves", (), members)()


@pytest.mark.parametrize("stage", ["annealing(start=2, ", "late_acceptance("])
def test_moves_in_plain_python_work_beside_compiled_ones(stage, plug):
    plug(perturbations=[PlainSwap])
    matrix = random_matrix(6, 1)
    for moves in ("plain_swap", "plain_swap, or_opt"):
        result = tourkit.solve(
            Tsp.from_matrix(matrix), f"random | {stage}moves=[{moves}], steps=2000)"
        )
        assert result.cost == brute_force(matrix)


def test_an_exception_in_a_move_names_its_component(plug):
    plug(perturbations=[PlainSwap])
    with pytest.raises(tourkit.PluginError, match=r"^plain_swap.*ZeroDivisionError"):
        tourkit.solve(plane(9), "annealing([plain_swap(fails=True)])")


@pytest.mark.parametrize(("fraction", "temperature"), [(0, 40), (0.5, 20), (1, 10)])
def test_metropolis_accepts_a_rise_of_one_temperature_once_in_e_times(fraction, temperature):
    progress = Progress(1100, 1000, fraction, [1100], 10, np.random.default_rng(0))
    thresholds = np.array([Metropolis(0.4, 0.1).threshold(progress) for _ in range(5000)])
    assert np.mean(thresholds >= 1100 + temperature) == pytest.approx(1 / math.e, abs=0.02)
