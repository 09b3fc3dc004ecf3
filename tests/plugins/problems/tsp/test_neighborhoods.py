"""Neighborhoods and kicks against lists of all their moves."""

import math
from itertools import combinations, pairwise

import numpy as np
import pytest

import tourkit
from support import random_matrix, random_points, tour_cost
from tourkit.plugin import Run
from tourkit.testing import check
from tourkit_tsp import DoubleBridge, OrOpt, Swap, Tsp, TwoOpt


def reversals(tour):
    for i, j in combinations(range(len(tour) + 1), 2):
        yield tour[:i] + tour[i:j][::-1] + tour[j:]


def shifts(tour):
    for start in range(len(tour)):
        turned = tour[start:] + tour[:start]
        for length in (1, 2, 3):
            path, rest = turned[:length], turned[length:]
            for at in range(1, len(rest)):
                yield rest[:at] + path + rest[at:]
                yield rest[:at] + path[::-1] + rest[at:]


def swaps(tour):
    for a, b in combinations(tour, 2):
        yield [b if node == a else a if node == b else node for node in tour]


def arcs(tour):
    return set(pairwise([*tour, tour[0]]))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    ("name", "moves", "symmetric"),
    [("two_opt", reversals, True), ("or_opt", shifts, False), ("swap", swaps, False)],
)
def test_with_full_lists_repeated_descents_leave_no_improving_move(name, moves, symmetric, seed):
    """A descent looks again only where the tour changed, so it may take more than one."""
    matrix = random_matrix(14, seed, symmetric=symmetric)
    result = tourkit.solve(matrix, "random" + f" | {name}(neighbors=13)" * 5)
    assert min(tour_cost(matrix, tour) for tour in moves(result.tour)) >= result.cost


@pytest.mark.parametrize(("neighborhood", "moves"), [(OrOpt(), shifts), (Swap(), swaps)])
def test_a_random_move_is_one_of_the_neighborhoods_own(neighborhood, moves):
    problem = Tsp.from_matrix(random_matrix(9))
    state = problem.state(None)
    sampler, made = neighborhood.moves(state, Run(problem)), 0
    for _ in range(100):
        before = state.tour.tolist()
        if sampler.propose(math.inf) < math.inf:
            sampler.keep()
            made += 1
            assert arcs(state.tour.tolist()) in map(arcs, moves(before))
    assert made > 30


def test_a_double_bridge_changes_four_arcs_at_most_and_turns_nothing_round():
    problem = Tsp.from_points(random_points(200))
    state, run, changed = problem.state(None), Run(problem), []
    for _ in range(50):
        before = arcs(state.tour.tolist())
        DoubleBridge().perturb(state, 0, run)
        changed.append(len(arcs(state.tour.tolist()) - before))
    assert set(changed) == {4}


@pytest.mark.parametrize("subject", [TwoOpt(), OrOpt(), Swap(), DoubleBridge()], ids=str)
def test_the_laws_hold_on_awkward_instances(subject):
    gaps = np.where(random_matrix(12, 1) > 850, math.inf, random_matrix(12) / 7)
    awkward = [
        Tsp.from_matrix(gaps),
        Tsp.from_matrix(random_matrix(12), fixed=[(3, 1), (1, 7)]),
        Tsp.from_points(random_points(12, side=3), fixed=[(0, 5)]),
        Tsp.from_points(random_points(1300), metric="ceiling"),
        *(Tsp.from_matrix(random_matrix(size)) for size in (1, 2, 3, 4)),
    ]
    check(subject, awkward)


@pytest.mark.parametrize("neighborhood", [TwoOpt(), OrOpt(), Swap()], ids=str)
def test_a_move_is_made_just_if_it_is_within_the_threshold(neighborhood):
    """Two samplers with one seed draw the same moves, and the first tells what each costs."""
    problem = Tsp.from_matrix(random_matrix(9))
    free, bound = (neighborhood.moves(problem.state(None), Run(problem)) for _ in range(2))
    for turn in range(100):
        cost, short = free.propose(math.inf), turn % 2
        assert bound.propose(cost - short / 2) == (math.inf if short else cost)
        free.undo()
        bound.undo()
