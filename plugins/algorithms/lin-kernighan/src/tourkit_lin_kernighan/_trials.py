"""Searching a tour as a whole, with a trial on each thread.

The trials start from the same tour, and share their gains by partition crossover. One that stalls
goes its own way from a new start, and only gives.
"""

from __future__ import annotations

from functools import partial

from tourkit.jit import Ints
from tourkit_graph.kernels.greedy import greedy_tour
from tourkit_graph.kernels.tour import order_of
from tourkit_lin_kernighan._job import Job
from tourkit_lin_kernighan._partition import merged
from tourkit_lin_kernighan._search import NEVER, Search, pursue, start

_NOISE = 1.0
_FEW_KICKS = 500
"""Fewer do not repay a thread."""


def by_trials(job: Job, order: Ints) -> Ints:
    """The best tour that the job's kicks lead to."""
    run, size = job.run, job.view.size
    first = job.search()
    start(first, order)
    pursue(first, 0, run, partial(job.report, first))
    best, kicks_left = order_of(first.tour), job.kicks
    if kicks_left == 0 or run.should_stop:
        return best
    threads = run.threads if kicks_left >= _FEW_KICKS else 1
    trials = [first, *(job.search() for _ in range(threads - 1))]
    sharing = list(trials)
    patience = job.settings.patience or 2 * size + 100
    while kicks_left > 0 and job.offer(best):
        for trial in sharing if len(trials) > 1 else ():
            start(trial, best, waiting=best[:0])
        kicks = min(size // 10 + 200, -(-kicks_left // len(trials)))
        run.together([partial(pursue, t, kicks, run, partial(job.report, t)) for t in trials])
        kicks_left -= kicks * len(trials)
        for trial in trials:
            best = merged(job.view.weights, best, order_of(trial.tour))
            if trial.kicks - trial.last_gain >= patience:
                sharing = [other for other in sharing if other is not trial]
                _restart(job, trial)
    return best


def _restart(job: Job, trial: Search) -> None:
    if (tour := greedy_tour(job.problem.graph, job.run, _NOISE)) is not None:
        start(trial, job.view.from_graph(tour))
        trial.record = NEVER
