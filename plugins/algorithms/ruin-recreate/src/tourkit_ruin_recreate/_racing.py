"""A race: many walks cool side by side, and after each lap the worst of them drop out."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from tourkit.jit import Walker
from tourkit.plugin import Run, blame
from tourkit_ruin_recreate._cooling import new_round, walk_on

if TYPE_CHECKING:
    from tourkit_ruin_recreate._stage import AnnealingRace

_LAPS = 40
_SELECTING = 0.8
"""After this share of the laps, one walk is left for each thread."""
_FOUNDING = 0.15
"""The most of the time that goes into making entrants."""
_FIRST_STEPS = 20
"""Of each walk in the first lap, while the pace is not known."""
_COPY_STEPS = 100


def race(stage: AnnealingRace, run: Run) -> None:
    walkers = _entrants(stage, run)
    threads = run.threads if walkers[0].is_compiled else 1
    entered, pace = len(walkers), math.inf
    for lap in range(_LAPS):
        staying = max(threads, round(entered ** (1 - lap / (_SELECTING * _LAPS))))
        walkers = walkers[:staying]
        turns = math.ceil(len(walkers) / threads)
        steps = stage.steps * run.problem.size / _LAPS / turns
        if run.fills_time:
            steps = run.time_left / (_LAPS - lap) / turns / pace or _FIRST_STEPS
        heat = stage.start * (stage.end / stage.start) ** ((lap + 0.5) / _LAPS)
        began, best = run.elapsed, min(walker.walk.best for walker in walkers)
        lane = partial(_lap, stage, heat, math.ceil(steps), best, run)
        means = run.together([partial(lane, walkers[k::threads]) for k in range(threads)])
        mean_of = {walker: mean for each in means for walker, mean in each.items()}
        for walker in walkers:
            # Of equal solutions the last one offered stays, and that must not be up to the threads.
            run.offer(walker.record)
        if run.should_stop:
            return
        walkers.sort(key=mean_of.__getitem__)
        pace = max(run.elapsed - began, 1e-6) / turns / math.ceil(steps)


def _entrants(stage: AnnealingRace, run: Run) -> list[Walker]:
    """The best solution so far, and new ones."""
    walkers, reserve = (
        [Walker(stage.operators, run, None, _COPY_STEPS)],
        (1 - _FOUNDING) * run.time_left,
    )
    for _ in range(stage.entrants - 1):
        if run.should_stop or run.time_left < reserve:
            break
        with blame(stage.constructor):
            solution = stage.constructor.construct(run.problem, run)
        walkers.append(Walker(stage.operators, run, run.problem.state(solution), _COPY_STEPS))
    return walkers


def _lap(
    stage: AnnealingRace, heat: float, steps: int, best: float, run: Run, walkers: list[Walker]
) -> dict[Walker, float]:
    """Each walk's mean cost over so many steps, which says more of its promise than its last."""
    means, mean_edge = {}, run.problem.mean_edge(best)
    saved = min((walker.walk.saved for walker in walkers), default=math.inf)
    for walker in walkers:
        walk, round_ = walker.walk, new_round(len(stage.operators), heat)
        # Only a record among all these walks is worth a copy.
        walk.saved, walk.mean_edge = saved, mean_edge
        walker.drive(partial(walk_on, walk, round_, walk.steps + steps))
        means[walker], saved = round_.total / steps, walk.saved
    return means
