"""Runs, on an executor. A job carries its instance, so that a worker needs no file."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from attrs import evolve, field, frozen

import tourkit
from tourkit.plugin import Executor, Source
from tourkit_tune._study import Case, Outcome, Study, Terms

_WARM_UP_SECONDS = 0.2


@frozen(eq=False)
class _Job:
    blank: Outcome
    content: bytes = field(repr=False)
    terms: Terms
    warm_up: _WarmUp | None = None

    def run(self, time_limit: float | None = None) -> Outcome:
        blank, terms = self.blank, self.terms
        problem = tourkit.read(Source(blank.instance, self.content), terms.problem, **terms.options)
        limit = time_limit or terms.time_limit
        result = tourkit.solve(
            problem, blank.pipeline, time_limit=limit, seed=blank.seed, threads=terms.threads
        )
        return evolve(blank, cost=result.cost, seconds=round(result.seconds, 6))


@frozen
class _WarmUp:
    """A short run of the baseline, which loads most of the code that the others need."""

    job: _Job = field(eq=False)

    def __call__(self) -> None:
        with suppress(tourkit.TourkitError):
            self.job.run(_WARM_UP_SECONDS)


class Runner:
    """Carries out runs, and stores each in the study."""

    def __init__(self, study: Study, contents: Mapping[str, bytes], executor: Executor) -> None:
        self._study, self._contents, self._executor = study, contents, executor
        smallest = min(contents, key=lambda name: len(contents[name]))
        self._warm_up: _WarmUp | None = None
        self._warm_up = _WarmUp(self._job(study.terms.baseline, Case(smallest, 0)))
        self._notes: set[str] = set()

    def map(self, runs: Iterable[tuple[str, Case]]) -> Iterator[tuple[str, Case]]:
        """Each run as it ends. A run is drawn only when there is room for it."""
        limit = self._study.terms.time_limit
        jobs = (self._job(*run) for run in runs)
        for job, outcome in self._executor.map(_Job.run, jobs, limit and 2 * limit + 120):
            if isinstance(outcome, Exception):
                note = str(outcome).strip().partition("\n")[0] or type(outcome).__name__
                self.warn(job.blank.pipeline, note)
                outcome = evolve(job.blank, note=note)
            self._study.add(outcome)
            yield outcome.pipeline, Case(outcome.instance, outcome.seed)

    def complete(self, pipelines: Iterable[str], cases: Iterable[Case]) -> None:
        """Run the pipelines, in turns, on whatever cases they lack."""
        distinct = list(dict.fromkeys(pipelines))
        runs = [(each, case) for case in cases for each in distinct]
        if missing := [run for run in runs if not self._study.has(*run)]:
            list(self.map(missing))

    def warn(self, pipeline: str, note: str) -> None:
        """Tell of the first few faults."""
        if note not in self._notes and len(self._notes) < 3:
            self._notes.add(note)
            print(f"warning: {pipeline} loses: {note}", file=sys.stderr)

    def _job(self, pipeline: str, case: Case) -> _Job:
        blank = Outcome(pipeline=pipeline, instance=case.instance, seed=case.seed)
        return _Job(blank, self._contents[case.instance], self._study.terms, self._warm_up)
