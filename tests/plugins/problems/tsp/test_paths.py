"""Open paths and chosen starts."""

import math
import pickle
from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import random_matrix, random_points
from support.proofs import LARGE_EXACT
from tourkit.testing import check
from tourkit_tsp import Tsp

LINE = Tsp.from_points([[0, 0], [1, 0], [3, 0], [7, 0]])
ENDS = [{"open": True}, {"start": 2, "open": True}, {"end": 1}, {"start": 3, "end": 0}]


def shortest_path(matrix, start=None, end=None, open=True):
    rows = np.asarray(matrix).tolist()
    return min(
        sum(rows[tail][head] for tail, head in pairwise(path))
        for path in permutations(range(len(rows)))
        if start in (None, path[0]) and end in (None, path[-1])
    )


@pytest.mark.parametrize("pipeline", ["auto", "iterated_three_opt", "lin_kernighan", LARGE_EXACT])
@pytest.mark.parametrize(
    ("ends", "cost", "tours"),
    [
        ({"open": True}, 7, [[0, 1, 2, 3], [3, 2, 1, 0]]),
        ({"start": 1, "open": True}, 8, [[1, 0, 2, 3]]),
        ({"end": 1}, 8, [[3, 2, 0, 1]]),
        ({"start": 1, "end": 2}, 12, [[1, 0, 3, 2]]),
    ],
)
def test_paths_along_a_line(ends, cost, tours, pipeline):
    result = tourkit.solve(LINE.with_ends(**ends), pipeline)
    assert result.cost == cost
    assert list(result.tour) in tours


@pytest.mark.parametrize("ends", [{"start": 2}, {"start": 2, "end": 2}])
def test_a_start_alone_turns_the_closed_tour(ends):
    result = tourkit.solve(LINE.with_ends(**ends))
    assert (result.cost, result.tour[0]) == (14, 2)


@settings(max_examples=25)
@given(st.integers(4, 7), st.integers(0, 99), st.sampled_from(ENDS), st.integers(0, 2))
def test_paths_equal_brute_force(size, seed, ends, sort):
    matrix = random_matrix(size, seed, symmetric=sort == 1)
    problem = Tsp.from_points(random_points(size, seed)) if sort == 2 else Tsp.from_matrix(matrix)
    truth = shortest_path(problem.costs.matrix(), **ends)
    assert tourkit.solve(problem.with_ends(**ends), threads=1).cost == pytest.approx(truth)
    proof = tourkit.solve(problem.with_ends(**ends), "random | branch_and_cut")
    assert (proof.status, proof.cost) == ("optimal", pytest.approx(truth))


@pytest.mark.parametrize("size", [1, 2, 3])
@pytest.mark.parametrize("exact", [False, True])
def test_the_smallest_paths(size, exact):
    problem = Tsp.from_points([[along, 0] for along in range(size)])
    for ends in ({"open": True}, {"start": 0, "open": True}, {"start": 0, "end": size - 1}):
        assert tourkit.solve(problem.with_ends(**ends), exact=exact).cost == size - 1


def test_a_path_can_exist_where_no_tour_does():
    one_way = Tsp.from_matrix([[0, 2, math.inf], [math.inf, 0, 3], [math.inf, math.inf, 0]])
    assert list(tourkit.solve(one_way.with_ends(open=True)).tour) == [0, 1, 2]
    assert tourkit.solve(one_way.with_ends(start=1, open=True), exact=True).status == "infeasible"


@pytest.mark.parametrize("pipeline", ["descent", "eax", "ruin_recreate", "patching", "held_karp"])
def test_components_obey_their_laws_on_paths(pipeline):
    check(pipeline, [Tsp.from_points(random_points(9)).with_ends(**ends) for ends in ENDS[:3]])


def test_a_path_the_wrong_way_round_is_refused():
    with pytest.raises(tourkit.InputError, match="has to start at 1, not at 3"):
        tourkit.solve(LINE.with_ends(start=1, open=True), initial=[3, 2, 0, 1])


def test_an_unknown_or_contradictory_end_is_refused():
    with pytest.raises(tourkit.InputError, match="the end 9 is not a node"):
        LINE.with_ends(end=9)
    with pytest.raises(tourkit.InputError, match="both start and end at 1"):
        LINE.with_ends(1, 1, open=True)


def test_a_path_can_be_sent_to_another_process():
    assert tourkit.solve(pickle.loads(pickle.dumps(LINE.with_ends(1, 2)))).cost == 12
