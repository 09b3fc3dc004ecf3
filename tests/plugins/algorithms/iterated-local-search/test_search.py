import math

import numpy as np
import pytest

import tourkit
from support import brute_force, having, random_matrix, tour_cost
from tourkit.plugin import Progress
from tourkit_iterated_local_search import Always, Better, IteratedLocalSearch, RecordToRecord

MATRIX = random_matrix(8)


def walk(accept, **limits):
    """A search by shuffles alone: its result, and the cost before and after each kick."""
    kicks = []

    def perturb(state, _, run):
        before, state.tour = state.cost, run.rng.permutation(8)
        kicks.append((before, tour_cost(MATRIX, state.tour.tolist())))

    stay, shuffle = having(descend=lambda *_: None), having(perturb=perturb)
    search = IteratedLocalSearch(stay, shuffle, accept, **limits)
    return tourkit.solve(MATRIX, search, initial=range(8)), kicks


@pytest.mark.parametrize("accept", ["better", "always", "record_to_record"])
def test_it_finds_the_optimum_of_a_small_instance(accept):
    pipeline = f"random | iterated_local_search(accept={accept}, iterations=300)"
    assert tourkit.solve(MATRIX, pipeline).cost == brute_force(MATRIX)


@pytest.mark.parametrize("accept", [Always(), Better(), RecordToRecord()], ids=str)
def test_it_returns_the_best_that_it_ever_saw(accept):
    result, kicks = walk(accept, iterations=200)
    assert len(kicks) == 200
    assert result.cost == min(map(min, kicks))


def test_better_moves_on_from_the_better_of_the_two():
    _, kicks = walk(Better(), iterations=200)
    assert [before for before, _ in kicks[1:]] == [min(kick) for kick in kicks[:-1]]


def test_always_moves_on_from_every_candidate():
    _, kicks = walk(Always(), iterations=200)
    assert [before for before, _ in kicks[1:]] == [after for _, after in kicks[:-1]]


def test_patience_counts_from_the_last_improvement():
    result, kicks = walk(Better(), patience=25)
    assert [after for _, after in kicks].index(result.cost) == len(kicks) - 26


@pytest.mark.parametrize(
    ("accept", "spent", "threshold"),
    [
        (Better(), 0, 130),
        (Always(), 0, math.inf),
        (RecordToRecord(margin=2), 0, 120),
        (RecordToRecord(margin=2), 0.75, 105),
    ],
)
def test_thresholds_follow_their_rules(accept, spent, threshold):
    """The best cost is 100 over 10 nodes, so a mean edge is 10."""
    progress = Progress(130, 100, spent, [130], 10, np.random.default_rng(0))
    assert accept.threshold(progress) == threshold


def test_the_strength_grows_each_time_the_patience_runs_out():
    strengths = []
    kick = having(perturb=lambda _state, strength, _run: strengths.append(strength))
    search = IteratedLocalSearch(
        having(descend=lambda *_: None), kick, strength=0.2, strongest=0.4, patience=3
    )
    tourkit.solve(MATRIX, search)
    assert strengths == [each for each in (0.2, 0.25, 0.3, 0.35, 0.4) for _ in range(3)]
