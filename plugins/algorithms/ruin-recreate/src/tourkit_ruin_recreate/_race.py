"""A race: many walks cool side by side, and after each lap the worst of them drop out."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

from tourkit.jit import Walker
from tourkit.plugin import Run, blame
from tourkit_acceptance import Metropolis
from tourkit_walk.search import Search

if TYPE_CHECKING:
    from tourkit_ruin_recreate._stage import AnnealingRace

_LAPS = 40
_SELECTING = 0.8
"""After this share of the laps, one walk is left for each thread."""
_ENTERING = 0.15
"""The most of the time that goes into making entrants."""
_FIRST_STEPS = 20
"""Of each walk in the first lap, while the pace is not known."""
_COPY_STEPS = 100


def race(stage: AnnealingRace, run: Run) -> None:
    accept = Metropolis(stage.start, stage.end)
    walks = [Search(walker, accept, run, batch=1) for walker in _entrants(stage, run)]
    threads = run.threads if walks[0].walker.is_compiled else 1
    entered, pace = len(walks), math.inf
    for lap in range(_LAPS):
        staying = max(threads, round(entered ** (1 - lap / (_SELECTING * _LAPS))))
        walks = walks[:staying]
        turns = math.ceil(len(walks) / threads)
        steps = stage.steps * run.problem.size / _LAPS / turns
        if run.fills_time:
            steps = run.time_left / (_LAPS - lap) / turns / pace or _FIRST_STEPS
        began, best = run.elapsed, min(walk.walker.walk.best for walk in walks)
        lane = partial(_lap, (lap + 0.5) / _LAPS, math.ceil(steps), run.problem.mean_edge(best))
        means = run.together([partial(lane, walks[k::threads]) for k in range(threads)])
        mean_of = {walk: mean for each in means for walk, mean in each.items()}
        for walk in walks:
            # Of equal solutions the last one offered stays, and that must not be up to the threads.
            run.offer(walk.walker.record)
        if run.should_stop:
            return
        walks.sort(key=mean_of.__getitem__)
        pace = max(run.elapsed - began, 1e-6) / turns / math.ceil(steps)


def _entrants(stage: AnnealingRace, run: Run) -> list[Walker]:
    """The best solution so far, and new ones."""
    walkers, reserve = (
        [Walker(stage.operators, run, None, _COPY_STEPS)],
        (1 - _ENTERING) * run.time_left,
    )
    for _ in range(stage.entrants - 1):
        if run.should_stop or run.time_left < reserve:
            break
        with blame(stage.constructor):
            solution = stage.constructor.construct(run.problem, run)
        walkers.append(Walker(stage.operators, run, run.problem.state(solution), _COPY_STEPS))
    return walkers


def _lap(fraction: float, steps: int, mean_edge: float, walks: list[Search]) -> dict[Search, float]:
    """Each walk's mean cost over so many steps, which says more of its promise than its last."""
    means, saved = {}, min((each.walker.walk.saved for each in walks), default=math.inf)
    for each in walks:
        walk = each.walker.walk
        # Only a record among all these walks is worth a copy.
        walk.saved, walk.mean_edge = saved, mean_edge
        means[each] = each.lap(steps, fraction)
        saved = walk.saved
    return means
