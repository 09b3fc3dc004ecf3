"""Rounds of walks: how long each is, where it starts, and when to stop."""

from __future__ import annotations

import math
from functools import partial
from itertools import count
from typing import TYPE_CHECKING

from tourkit.jit import Walker
from tourkit.plugin import Run, State, blame
from tourkit_acceptance import Metropolis
from tourkit_walk.search import Search

if TYPE_CHECKING:
    from tourkit_ruin_recreate._stage import RuinRecreate

_COPY_STEPS = 100
"""A copy of the state takes about as long as a few dozen steps do."""
_A_THREAD = 2000
"""The fewest steps that repay a thread."""
_SMALL_WORK = 400_000
"""Below so many steps times nodes, a run with no time to fill is too short for threads."""
_BATCH = 20
"""The steps for one answer of a plain criterion, which takes about as long as a few of them."""


def search(stage: RuinRecreate, run: Run) -> None:
    size, endless = run.problem.size, run.fills_time and stage.rounds is None
    states: list[State | None] = [None] * run.threads
    steps, stale = min(stage.steps, stage.longest) * size, 0
    for number in count(1):
        began, best = run.elapsed, math.inf if run.best is None else run.best.cost
        states = _round(stage, states, steps, run)
        stale = 0 if run.best and run.best.cost < best else stale + 1
        if run.should_stop or number == stage.rounds:
            return
        if stage.rounds is None and not endless and stale >= stage.patience:
            return
        pace = (run.elapsed - began) / steps
        steps = min(steps * stage.growth, stage.longest * size)
        # One long round does better than two of which the second is hurried.
        following = min(steps * stage.growth, stage.longest * size)
        if endless and pace * (steps + following) > run.time_left:
            steps = math.inf


def _round(
    stage: RuinRecreate, states: list[State | None], steps: float, run: Run
) -> list[State | None]:
    """Take a walk from each state, or from the best solution. Give the next round's states."""
    walkers = [Walker(stage.operators, run, states[0], _COPY_STEPS)]
    is_small = not run.fills_time and steps * run.problem.size < _SMALL_WORK
    if walkers[0].is_compiled and steps >= _A_THREAD and not is_small:
        walkers += [Walker(stage.operators, run, state, _COPY_STEPS) for state in states[1:]]
    accept = stage.accept or Metropolis(stage.start, stage.end)
    walks = [Search(walker, accept, run, _BATCH, stage.reaction) for walker in walkers]
    run.together([partial(walk.finish, steps) for walk in walks])
    for walker in walkers:
        # Of equal solutions the last one offered stays, and that must not be up to the threads.
        run.offer(walker.record)
        if stage.polish is not None:
            with blame(stage.polish):
                stage.polish.descend(walker.state, run)
            walker.state.keep()
            run.offer(walker.state.solution())
    goes_on = stage.restart == "last" or run.best is None
    following = [walker.state if goes_on else None for walker in walkers]
    return following + [None] * (len(states) - len(walkers))
