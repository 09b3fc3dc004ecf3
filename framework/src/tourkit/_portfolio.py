"""One pipeline under several seeds at once, on an executor."""

from __future__ import annotations

import math

from attrs import frozen

from tourkit._component import Pipeline
from tourkit._io_kinds import Executor
from tourkit._problem import Problem, Solution
from tourkit._run import Run

_Findings = tuple[Solution | None, float | None, str | None]


@frozen(eq=False)
class _Attempt:
    problem: Problem
    pipeline: Pipeline
    start: Solution | None
    time_limit: float | None
    seed: int
    threads: int
    target: float | None

    def make(self) -> _Findings:
        run = Run(
            self.problem,
            time_limit=self.time_limit,
            seed=self.seed,
            threads=self.threads,
            target=self.target,
        )
        run.offer(self.start)
        run.execute(self.pipeline)
        return run.best, run.bound, run.infeasible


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
        attempts = [
            _Attempt(run.problem, self.pipeline, run.best, limit, seed, self.threads, run.target)
            for seed in [run.new_seed() for _ in range(self.executor.capacity())]
        ]
        outcomes = dict(self.executor.map(_Attempt.make, attempts))
        failures = []
        # In the order of the seeds, so that ties do not depend on who finished first.
        for outcome in (outcomes[attempt] for attempt in attempts if attempt in outcomes):
            if isinstance(outcome, Exception):
                failures.append(outcome)
                continue
            solution, bound, reason = outcome
            run.offer(solution)
            run.offer_bound(-math.inf if bound is None else bound)
            if reason:
                run.prove_infeasible(reason)
        if failures:
            raise failures[0]
