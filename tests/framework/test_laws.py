"""Each law of `tourkit.testing` is shown to catch a component that breaks it."""

import math
from itertools import count

import numpy as np
import pytest

from support import brute_force, having, random_matrix
from tourkit.plugin import Solution, component, param
from tourkit.testing import BrokenLaw, cases, check, check_stage, check_state
from tourkit_formats.tsplib import points_text
from tourkit_tsp import Tsp, TwoOpt
from tourkit_tsp.state import TspState

MATRIX = random_matrix(8)
PROBLEM = Tsp.from_matrix(MATRIX)
calls = count()


def unseeded_tour(problem):
    return np.random.default_rng(next(calls)).permutation(problem.size)


def shuffle(state, run):
    state.tour = run.rng.permutation(state.problem.size)


def shuffle_unseeded(state):
    state.tour = unseeded_tour(state.problem)


def miscount(state):
    state.search.length -= 1


def descend_and_keep(state, run):
    TwoOpt().descend(state, run)
    state.keep()


def swap_once(state, run):
    start, before = state.tour, state.cost
    for at in range(len(start)):
        tour = start.copy()
        tour[[at - 1, at]] = tour[[at, at - 1]]
        state.tour = tour
        if state.cost < before:
            return
    state.tour = start


class Shuffles:
    """Lawful moves in plain Python."""

    def __init__(self, state, run):
        self.state, self.run = state, run

    def propose(self, threshold):
        shuffle(self.state, self.run)
        return self.state.cost

    def keep(self):
        self.state.keep()

    def undo(self):
        self.state.undo()


def moving(**methods):
    return having(descend=lambda *_: None, moves=type("Moves", (Shuffles,), methods))


def points(nodes, rng):
    return points_text("points", rng.integers(0, 100, (nodes, 2)))


LAWFUL = {
    "constructor": having(construct=lambda p, run: p.solution(run.rng.permutation(p.size))),
    "moves": moving(),
    "perturbation": having(perturb=lambda state, _, run: shuffle(state, run)),
    "acceptance": having(threshold=lambda progress: progress.current + progress.rng.random()),
    "stage": having(apply=lambda run: run.offer_bound(0)),
    "recipe": having(expand=lambda *_: "random | swap"),
    "generator": having(generate=points),
}

LAWLESS = [
    ("infeasible solution", having(construct=lambda p, _: Solution([0, 1], 0))),
    ("claimed a cost of 1 ", having(construct=lambda p, _: Solution(range(p.size), 1))),
    ("same seed", having(construct=lambda p, _: p.solution(unseeded_tour(p)))),
    (
        "infeasible solution",
        having(construct=lambda p, run: Solution([0], 0) if run.should_stop else None),
    ),
    ("raised the cost", having(descend=shuffle)),
    ("the state's cost is", having(descend=lambda state, _: miscount(state))),
    ("stopped short", having(descend=swap_once)),
    ("undo does not take back", having(descend=descend_and_keep)),
    ("proposed a cost", moving(propose=lambda self, limit: Shuffles.propose(self, limit) - 1)),
    ("undone move", moving(undo=lambda self: None)),
    ("takes back a kept move", moving(keep=lambda self: None)),
    ("same seed", moving(propose=lambda self, _: shuffle_unseeded(self.state) or self.state.cost)),
    ("the state's cost is", having(perturb=lambda state, *_: miscount(state))),
    ("undo does not take back", having(perturb=lambda s, _, run: shuffle(s, run) or s.keep())),
    ("same seed", having(perturb=lambda state, *_: shuffle_unseeded(state))),
    ("below the best cost", having(threshold=lambda progress: 1.01 * progress.best)),
    ("gave nan", having(threshold=lambda _: math.nan)),
    ("same seed", having(threshold=lambda progress: progress.current + next(calls))),
    ("wrong solution", having(apply=lambda run: run.offer(Solution([0], 0)))),
    ("ZeroDivisionError", having(apply=lambda run: 1 / run.time_left)),
    ("same seed", having(apply=lambda run: run.offer(PROBLEM.solution(unseeded_tour(PROBLEM))))),
    ("gave the bound", having(apply=lambda run: run.best or run.offer_bound(10**9))),
    ("with a solution infeasible", having(apply=lambda run: run.best or run.prove_infeasible("?"))),
    ("same seed", having(generate=lambda n, _: points(n, np.random.default_rng(next(calls))))),
    ("ignores the seed", having(generate=lambda n, _: points(n, np.random.default_rng(0)))),
    ("cannot be read", having(generate=lambda n, rng: points(n, rng)[:-30])),
    ("made 24 of 12", having(generate=lambda n, rng: points(2 * n, rng))),
    ("no instance", having(construct=lambda *_: None, unsupported=lambda _: "it is shy")),
    ("no kind", having()),
]


@pytest.mark.parametrize("kind", LAWFUL)
def test_a_lawful_component_in_plain_python_passes(kind):
    assert check(LAWFUL[kind], [PROBLEM]) is None


@pytest.mark.parametrize(("complaint", "suspect"), LAWLESS)
def test_a_lawless_component_is_caught(complaint, suspect):
    with pytest.raises(BrokenLaw, match=complaint):
        check(suspect, [PROBLEM])


def test_a_bound_is_held_against_the_optimum_that_the_caller_knows():
    optimum = brute_force(MATRIX)
    hopeful = having(apply=lambda run: run.best or run.offer_bound(optimum + 1))
    with pytest.raises(BrokenLaw, match="gave the bound"):
        check_stage(hopeful, PROBLEM, optimum=optimum)


def test_a_stage_whose_text_loses_a_parameter_is_caught(plug):
    @component("terse")
    class Terse:
        effort: int = param(1, "Unused.")

        def apply(self, run):
            pass

    Terse.__str__ = lambda _: "terse"
    plug(stages=[Terse])
    with pytest.raises(BrokenLaw, match="pasted back"):
        check_stage(Terse(effort=2), PROBLEM)


@pytest.mark.parametrize(
    ("complaint", "member", "replacement"),
    [
        ("undo does not take back", "undo", lambda self: None),
        ("after keep", "keep", lambda self: None),
        ("`feasible` disagrees", "feasible", False),
        ("the state's cost is", "cost", 1),
    ],
)
def test_a_lawless_state_is_caught(complaint, member, replacement, monkeypatch):
    monkeypatch.setattr(TspState, member, replacement)
    with pytest.raises(BrokenLaw, match=complaint):
        check_state(PROBLEM)


def test_a_state_that_forgets_its_solution_is_caught(monkeypatch):
    monkeypatch.setattr(Tsp, "state", lambda self, _: TspState(self, range(self.size)))
    with pytest.raises(BrokenLaw, match="made from"):
        check_state(PROBLEM)


def test_a_problem_that_cannot_restore_its_solutions_is_caught(monkeypatch):
    monkeypatch.setattr(Tsp, "restore", lambda self, *_: Solution(range(self.size), 0))
    with pytest.raises(BrokenLaw, match="exported and restored"):
        check(LAWFUL["constructor"], [PROBLEM])


def test_a_package_has_a_case_for_each_component_and_example():
    assert [str(case) for case in cases("tourkit-descent")] == [
        "neighborhood descent",
        "descent(order=random)",
    ]


def test_a_misspelt_package_does_not_pass_for_want_of_cases():
    with pytest.raises(BrokenLaw, match="no component"):
        cases("tourkit-decent")
