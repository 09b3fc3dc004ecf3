from collections import Counter

import pytest

import tourkit
from support import brute_force, having, random_matrix
from tourkit.plugin import component
from tourkit.testing import cases
from tourkit_grasp import Grasp

STAY = having(descend=lambda *_: None)
# The tour 0 1 2 costs 3, and the tour 0 2 1 costs 27.
LOPSIDED = [[0, 1, 9], [9, 0, 1], [1, 9, 0]]


def drawn(**settings):
    """The alphas that a search draws, where one below a half gives the good tour."""
    alphas = []

    @component("by_alpha", problems=["tsp"])
    class ByAlpha:
        alpha: float = 0.0

        def construct(self, problem, run):
            alphas.append(self.alpha)
            return problem.solution([0, 1, 2] if self.alpha < 0.5 else [0, 2, 1])

    tourkit.solve(LOPSIDED, Grasp(ByAlpha(), STAY, **settings))
    return alphas


@pytest.mark.parametrize("case", cases("tourkit-grasp", "tsp"), ids=str)
def test_it_obeys_the_laws_of_a_stage(case):
    case.check()


@pytest.mark.parametrize(
    "pipeline", ["grasp", "grasp(nearest_neighbor, alphas=[0.2, 1], update=9)"]
)
def test_it_finds_the_optimum_of_a_small_instance(pipeline):
    matrix = random_matrix(8, 3)
    assert tourkit.solve(matrix, pipeline).cost == brute_force(matrix)


@pytest.mark.parametrize(("update", "share"), [(None, 0.5), (20, 0.9)])
def test_reactive_weights_are_the_best_cost_over_the_mean(update, share):
    """The weights are 3/3 and 3/27, or nine to one."""
    counts = Counter(drawn(alphas=(0.1, 0.9), update=update, iterations=1500))
    assert counts[0.1] / 1500 == pytest.approx(share, abs=0.04)


def test_patience_counts_from_the_last_improvement():
    assert drawn(patience=7) == [0.3] * 8


def test_alphas_need_a_constructor_that_has_one():
    with pytest.raises(tourkit.InputError, match="random has no alpha"):
        tourkit.solve(random_matrix(5), "grasp(random, alphas=[0.5])")
