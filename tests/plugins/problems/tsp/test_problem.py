import math
import pickle

import numpy as np
import pytest

import tourkit
from support import random_matrix, random_points
from tourkit.plugin import Drawing, Solution, resolve
from tourkit_tsp import Tsp


def test_a_square_array_is_a_matrix_and_any_other_holds_points():
    assert tourkit.solve([[0, 3], [4, 0]]).cost == 7
    assert tourkit.solve([[0, 0], [3, 0], [3, 4]]).cost == 12
    assert tourkit.solve(Tsp.from_points([[0, 3], [4, 0]])).cost == 10


@pytest.mark.parametrize(
    "given", [[1, 2, 3], [[1, 2], [3], [4, 5]], [], np.zeros((2, 2, 2)), 7, None, {}]
)
def test_anything_else_is_refused(given):
    with pytest.raises(tourkit.InputError):
        tourkit.solve(given)


def test_the_evaluator_names_missing_arcs_and_unused_fixed_edges():
    problem = Tsp.from_matrix([[0, math.inf, 1], [1, 0, 1], [1, 1, 0]], fixed=[(2, 1)])
    assert problem.evaluate(Solution([0, 1, 2], 0)).violations == (
        "there is no arc from 0 to 1",
        "the fixed edge from 2 to 1 is not used",
    )


def test_a_problem_that_has_been_searched_survives_pickling():
    problem = Tsp.from_points(random_points(30), fixed=[(1, 2)])
    tour = tourkit.solve(problem, "greedy | two_opt").tour
    assert tourkit.solve(pickle.loads(pickle.dumps(problem)), "greedy | two_opt").tour == tour


@pytest.mark.parametrize("size", [1, 2, 9])
def test_a_bare_matrix_is_drawn_with_an_arrow_for_each_arc(size):
    result = tourkit.solve(random_matrix(size), "greedy")
    legs = resolve("default", Drawing, result.problem).draw(result.problem, result.solution)[0]
    assert legs.xy.shape == (size, 2, 2)
    np.testing.assert_array_equal(legs.xy[1:, 0], legs.xy[:-1, 1])
