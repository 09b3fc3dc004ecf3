"""Any criterion in any search, on every problem."""

import math
from itertools import pairwise

import numpy as np
import pytest

import tourkit
from support import brute_force, having, random_matrix
from support.proofs import plane
from tourkit.jit import CompiledThreshold, Struct, Walk, move
from tourkit.plugin import Progress, Run, Stage, component, resolve
from tourkit.testing import cases, samples
from tourkit_acceptance import GreatDeluge, Late, Metropolis, ThresholdAccepting
from tourkit_walk import RandomWalk

PROBLEMS = ["tsp", "clustered", "pickup_delivery", "drone", "trigger_arc"]
SEARCHES = {
    "walk": "walk(accept={}, steps=3000)",
    "ruin_recreate": "ruin_recreate(accept={}, rounds=1, steps=50)",
    "iterated_local_search": "iterated_local_search(accept={}, patience=20)",
}


@pytest.mark.parametrize("case", cases("tourkit-acceptance", "tsp"), ids=str)
def test_the_criteria_obey_their_laws(case):
    case.check()


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_an_outsiders_criterion_is_told_the_truth_by_every_search(problem, search, plug):
    seen = []

    @component("noting")
    class Noting:
        def threshold(self, progress):
            assert progress.best <= progress.current == progress.history[-1]
            seen.append((progress.fraction, progress.initial, progress.history[0]))
            return progress.current + 0.3 * progress.mean_edge * (1 - progress.fraction)

    plug(acceptances=[Noting])
    instance = samples(problem, 14)[0]
    start = tourkit.solve(instance, "default")
    result = tourkit.solve(instance, SEARCHES[search].format("noting"), initial=start, threads=1)
    fractions, initials, firsts = zip(*seen, strict=True)
    assert result.cost <= start.cost
    assert all(0 <= earlier <= later <= 1 for earlier, later in pairwise(fractions))
    assert (fractions[0], fractions[-1] > 0.9) == (0, True)
    assert set(initials) == {firsts[-1]}
    assert initials[0] == pytest.approx(start.cost) or search == "iterated_local_search"


class Rule(Struct):
    value: float
    is_margin: bool


@move
def rule_threshold(rule: Rule, walk: Walk) -> float:
    return walk.cost + rule.value if rule.is_margin else max(walk.best, rule.value)


@pytest.mark.parametrize(("value", "is_margin"), [(15.0, True), (9000.0, False)])
def test_a_held_answer_gives_the_same_walk_as_asking_at_every_move(value, is_margin):
    def plain(progress):
        return progress.current + value if is_margin else value

    def compiled(walk):
        return CompiledThreshold(Rule(value=value, is_margin=is_margin), rule_threshold)

    def last_tour(criterion):
        run = Run(problem := plane(40))
        state = problem.state(tourkit.solve(problem, "greedy").solution)
        resolve(RandomWalk(accept=criterion, steps=200_000), Stage, problem).stages[0].improve(
            state, run
        )
        return state.tour.tolist()

    assert last_tour(having(threshold=plain)) == last_tour(
        having(threshold=plain, compiled=compiled)
    )


@pytest.mark.parametrize("accept", ["threshold_accepting", "great_deluge", "record_to_record"])
def test_a_criterion_with_no_compiled_form_beats_descent(accept):
    problem = plane(100)
    descent = tourkit.solve(problem, "greedy | descent")
    walk = tourkit.solve(problem, f"greedy | descent | walk([two_opt, or_opt], {accept})")
    assert walk.cost < descent.cost


def test_a_plain_walk_does_not_depend_on_where_batches_end(monkeypatch):
    problem, pipeline = plane(60), "random | walk(accept=great_deluge, steps=30000)"
    usual = tourkit.solve(problem, pipeline).tour
    monkeypatch.setattr(Run, "batches", lambda run, first=1: iter(lambda: 7, None))
    assert tourkit.solve(problem, pipeline).tour == usual


def test_a_subclass_with_another_rule_does_not_inherit_the_compiled_one():
    """Cold annealing on seven nodes would stop at once, and a random walk meets every tour."""

    @component("molten")
    class Molten(Metropolis):
        def threshold(self, progress):
            asked.append(progress.fraction)
            return math.inf

    asked, matrix = [], random_matrix(7, 2, symmetric=True)
    walk = RandomWalk("swap", Molten(1e-9, 1e-9), steps=20_000)
    assert (tourkit.solve(matrix, walk).cost, bool(asked)) == (brute_force(matrix), True)


def test_a_criterion_that_raises_is_named():
    with pytest.raises(tourkit.PluginError, match=r"^broken.*ZeroDivisionError"):
        tourkit.solve(plane(9), RandomWalk(accept=having("broken", threshold=lambda _: 1 / 0)))


def test_penalties_adapt_after_each_sweep():
    problem, sweeps = plane(10), []
    walk = resolve("walk(steps=55)", Stage, problem).stages[0]
    walk.improve(problem.state(None), Run(problem), lambda: sweeps.append(1))
    assert len(sweeps) == 5


def test_a_walk_without_records_improves_its_state_and_offers_nothing():
    problem = plane(30)
    state, run = problem.state(None), Run(problem)
    before = state.cost
    resolve("walk(steps=3000)", Stage, problem).stages[0].improve(state, run, records=False)
    assert (state.cost < before, run.best) == (True, None)


@pytest.mark.parametrize(
    ("criterion", "threshold"),
    [
        (ThresholdAccepting(2), 120),  # Half of two mean edges of 10, over the current 110.
        (GreatDeluge(0.5), 200),  # Half way from 1.5 times the initial 200 to the best 100.
        (Late(2), 150),
        (Late(2, monotone=True), 130),
    ],
)
def test_a_criterion_half_way_through_a_search(criterion, threshold):
    history = [200, 130, 100, 150, 110]
    progress = Progress(110, 100, 0.5, history, 10, np.random.default_rng(0))
    assert criterion.threshold(progress) == threshold
