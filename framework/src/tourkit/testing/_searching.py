"""The laws of what works on a state: neighborhoods, their random moves, kicks and acceptances."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from itertools import product

import numpy as np

from tourkit._model.kinds import Acceptance, Neighborhood, Perturbation, Progress, Sampler
from tourkit._model.problem import Problem, Solution, State
from tourkit._pipeline.binding import resolve
from tourkit._registry.entries import registry
from tourkit._running.run import Run
from tourkit.testing._law import (
    close,
    fields,
    picture,
    require,
    require_consistent,
    require_repeatable,
    starts,
)

_PROPOSALS = 60
_STRENGTHS = (0.0, 0.3, 1.0)


def check_state(problem: Problem) -> None:
    """A state shows the solution that it was made from, and `undo` returns to the last `keep`."""
    require_consistent(problem, problem.state(None), "making a state from nothing")
    kicks = [entry.cls() for entry in registry().defaults("perturbation", problem.family)[:1]]
    for start in starts(problem):
        state, run = problem.state(start), Run(problem)
        require_consistent(problem, state, "making a state")
        require(
            start is None or fields(problem, state.solution()) == fields(problem, start),
            "a new state does not show the solution that it was made from",
        )
        for kick in kicks * 3:
            _require_undoable(problem, state, partial(kick.perturb, state, 0.3, run), kick)


def check_neighborhood(neighborhood: object, problem: Problem) -> None:
    """It never raises the cost, counts it truly, can be undone, and ends at a local optimum."""
    subject: Neighborhood = resolve(neighborhood, Neighborhood, problem)

    def descend(start: Solution | None, seed: int) -> object:
        state, run = problem.state(start), Run(problem, seed=seed)
        before, first = state.cost, picture(problem, state)
        subject.descend(state, run)
        require_consistent(problem, state, subject)
        require(state.cost <= before or close(state.cost, before), f"{subject} raised the cost")
        reached = picture(problem, state)
        subject.descend(state, run)
        require(close(state.cost, reached[0]), f"{subject} stopped short of its local optimum")
        state.undo()
        require(picture(problem, state) == first, f"undo does not take back {subject}")
        return reached

    for start in starts(problem):
        require_repeatable(partial(descend, start), subject)
        state = problem.state(start)
        subject.descend(state, Run(problem, time_limit=0))
        require_consistent(problem, state, subject)


def check_moves(sampler: object, problem: Problem) -> None:
    """A random move costs what was proposed if it is kept, and leaves no trace if it is undone."""
    subject: Sampler = resolve(sampler, Sampler, problem)

    def walk(start: Solution | None, seed: int) -> object:
        state = problem.state(start)
        moves = subject.moves(state, Run(problem, seed=seed))
        for count in range(_PROPOSALS):
            before = picture(problem, state)
            proposed = moves.propose(state.cost if count % 4 == 0 else math.inf)
            if proposed == math.inf or count % 3 == 0:
                moves.undo()
                require(picture(problem, state) == before, f"an undone move of {subject} shows")
                continue
            moves.keep()
            require_consistent(problem, state, subject)
            require(
                close(state.cost, proposed),
                f"{subject} proposed a cost of {proposed} for a move to {state.cost}",
            )
            kept = picture(problem, state)
            state.undo()
            require(picture(problem, state) == kept, f"undo takes back a kept move of {subject}")
        return picture(problem, state)

    require_repeatable(partial(walk, starts(problem)[-1]), subject)


def check_perturbation(perturbation: object, problem: Problem) -> None:
    """At any strength it counts the cost truly and can be undone, and it follows from the seed."""
    subject: Perturbation = resolve(perturbation, Perturbation, problem)

    def kick(start: Solution | None, seed: int) -> object:
        state, run = problem.state(start), Run(problem, seed=seed)
        for strength in _STRENGTHS:
            change = partial(subject.perturb, state, strength, run)
            _require_undoable(problem, state, change, subject)
        return picture(problem, state)

    require_repeatable(partial(kick, starts(problem)[-1]), subject)


def check_acceptance(acceptance: object) -> None:
    """Its threshold is a number that lets a new best solution in, and follows from the seed."""
    subject: Acceptance = resolve(acceptance, Acceptance)

    def thresholds(seed: int) -> object:
        rng, found = np.random.default_rng(seed), []
        for best, excess, spent in product((-50.0, 0.0, 1e3, 1e12), (0.0, 7.0), (0.0, 0.5, 1.0)):
            history = [best + 2 * excess, best, best + excess]
            found.append(subject.threshold(Progress(history[-1], best, spent, history, 10, rng)))
            require(found[-1] >= best, f"{subject} gave {found[-1]}, below the best cost {best}")
        return found

    require_repeatable(thresholds, subject)


def _require_undoable(
    problem: Problem, state: State, change: Callable[[], None], changer: object
) -> None:
    """Make a change and undo it, and then make another and keep it."""
    before = picture(problem, state)
    change()
    require_consistent(problem, state, changer)
    state.undo()
    require(picture(problem, state) == before, f"undo does not take back {changer}")
    change()
    require_consistent(problem, state, changer)
    kept = picture(problem, state)
    state.keep()
    state.undo()
    require(picture(problem, state) == kept, f"undo takes back {changer} after keep")
