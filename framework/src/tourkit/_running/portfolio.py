"""One pipeline under several seeds at once, on an executor."""

from __future__ import annotations

import math

from attrs import frozen

from tourkit._model.component import Pipeline
from tourkit._model.errors import PluginError
from tourkit._model.io_kinds import Executor
from tourkit._model.problem import Problem, Solution
from tourkit._running.run import Run
from tourkit._running.stop_sign import StopSign, watching


@frozen
class _Findings:
    best: Solution | None
    bound: float | None
    infeasible: str | None
    fault: str | None


@frozen(eq=False)
class _Attempt:
    problem: Problem
    pipeline: Pipeline
    start: Solution | None
    time_limit: float | None
    seed: int
    threads: int
    target: float | None
    stop_sign: StopSign

    def make(self) -> _Findings:
        run = Run(
            self.problem,
            time_limit=self.time_limit,
            seed=self.seed,
            threads=self.threads,
            target=self.target,
        )
        run.offer(self.start)
        fault = None
        try:
            with watching(self.stop_sign.is_up, run.interrupt):
                run.execute(self.pipeline)
        except PluginError as error:
            fault = str(error)
        return _Findings(run.best, run.bound, run.infeasible, fault)


@frozen
class Portfolio:
    """The stage that `solve` runs when it is given an executor."""

    pipeline: Pipeline
    executor: Executor
    threads: int

    def __str__(self) -> str:
        return f"{self.pipeline} on {self.executor}"

    def apply(self, run: Run) -> None:
        limit = None if run.time_left == math.inf else run.time_left
        sign = StopSign.new()
        problem, start, threads = run.problem, run.best, self.threads
        attempts = [
            _Attempt(problem, self.pipeline, start, limit, seed, threads, run.target, sign)
            for seed in [run.new_seed() for _ in range(self.executor.capacity())]
        ]
        outcomes: dict[_Attempt, _Findings | Exception] = {}
        try:
            with sign.shown_when(lambda: run.interrupted, self.executor):
                for attempt, outcome in self.executor.map(_Attempt.make, attempts):
                    outcomes[attempt] = outcome
        finally:
            # In the order of the seeds, so that ties do not depend on who finished first.
            _gather(run, [outcomes[attempt] for attempt in attempts if attempt in outcomes])


def _gather(run: Run, outcomes: list[_Findings | Exception]) -> None:
    """Offer all that was found, and only then raise the first failure."""
    failures = []
    for outcome in outcomes:
        if isinstance(outcome, Exception):
            failures.append(outcome)
            continue
        run.offer(outcome.best)
        run.offer_bound(-math.inf if outcome.bound is None else outcome.bound)
        if outcome.infeasible:
            run.prove_infeasible(outcome.infeasible)
        if outcome.fault:
            failures.append(PluginError(outcome.fault))
    if failures:
        raise failures[0]
