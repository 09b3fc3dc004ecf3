"""One pipeline under several seeds at once, on an executor."""

from __future__ import annotations

import math
import os
import secrets
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from attrs import frozen

from tourkit._model.component import Pipeline
from tourkit._model.errors import PluginError
from tourkit._model.io_kinds import Executor
from tourkit._model.problem import Problem, Solution
from tourkit._running.run import Run


@frozen
class _Findings:
    best: Solution | None
    bound: float | None
    infeasible: str | None
    fault: str | None


@frozen
class _StopSign:
    """A file that appears on Ctrl-C: in the caller's temporary folder, or in a worker's own."""

    at_home: Path

    @classmethod
    def new(cls) -> _StopSign:
        return cls(Path(tempfile.gettempdir(), f"tourkit-stop-{secrets.token_hex(8)}"))

    @property
    def _here(self) -> Path:
        return Path(tempfile.gettempdir(), self.at_home.name)

    def put_up(self) -> None:
        self._here.touch()

    def take_down(self) -> None:
        self._here.unlink(missing_ok=True)

    def is_up(self) -> bool:
        # Unlike that of a path, this `exists` takes a folder that it may not enter for a no.
        return any(map(os.path.exists, (self._here, self.at_home)))


@frozen(eq=False)
class _Attempt:
    problem: Problem
    pipeline: Pipeline
    start: Solution | None
    time_limit: float | None
    seed: int
    threads: int
    target: float | None
    stop_sign: _StopSign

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
            with _watching(self.stop_sign.is_up, run.interrupt):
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
        sign = _StopSign.new()
        problem, start, threads = run.problem, run.best, self.threads
        attempts = [
            _Attempt(problem, self.pipeline, start, limit, seed, threads, run.target, sign)
            for seed in [run.new_seed() for _ in range(self.executor.capacity())]
        ]
        outcomes: dict[_Attempt, _Findings | Exception] = {}
        try:
            with _watching(lambda: run.interrupted, lambda: self._everywhere(sign.put_up)):
                for attempt, outcome in self.executor.map(_Attempt.make, attempts):
                    outcomes[attempt] = outcome
        finally:
            if sign.is_up():
                self._everywhere(sign.take_down)
            # In the order of the seeds, so that ties do not depend on who finished first.
            _gather(run, [outcomes[attempt] for attempt in attempts if attempt in outcomes])

    def _everywhere(self, action: Callable[[], None]) -> None:
        """Here, and on each worker if the executor can do that. No failure may cost a solution."""
        action()
        if broadcast := getattr(self.executor, "broadcast", None):
            with suppress(Exception):
                broadcast(action)


@contextmanager
def _watching(condition: Callable[[], bool], action: Callable[[], None]) -> Iterator[None]:
    """While a block runs, have a thread act as soon as the condition holds."""
    over = threading.Event()

    def watch() -> None:
        while not condition():
            if over.wait(0.05):
                return
        action()

    (watcher := threading.Thread(target=watch, daemon=True)).start()
    try:
        yield
    finally:
        over.set()
        watcher.join()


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
