"""`tourkit bench` from end to end: check the options, run what is missing, and report."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path

from attrs import field, frozen

from tourkit import InputError
from tourkit.plugin import Executor, resolve
from tourkit_bench import _profile
from tourkit_bench._known import KnownValues
from tourkit_bench._local import Local
from tourkit_bench._records import Record, Terms
from tourkit_bench._running import Plan, carry_out
from tourkit_bench._scoring import Scorer
from tourkit_bench._store import Store
from tourkit_bench._tables import render
from tourkit_formats.experiments import reader_options


def _distinct(values: Iterable[object] | None) -> list[object]:
    return list(dict.fromkeys(values or ()))


@frozen(kw_only=True)
class Request:
    """The options of the command, checked."""

    files: Sequence[Path] = field(converter=_distinct)
    pipelines: Sequence[str] = field(converter=_distinct)
    seeds: int
    time_limit: float | None
    threads: int
    known: Sequence[Path] = field(converter=_distinct)
    stop_at_known: bool
    problem: str | None
    options: Sequence[str] = field(converter=_distinct)
    jobs: int | None
    executor: str | None
    timeout: float | None
    results: Path | None
    redo: Sequence[str] = field(converter=_distinct)
    keep_solutions: bool
    moments: Sequence[float] = field(converter=_distinct)
    baseline: str | None
    near: float
    style: str
    profile: Path | None
    quiet: bool

    def __attrs_post_init__(self) -> None:
        times = [("--time-limit", self.time_limit), ("--timeout", self.timeout)]
        for flag, seconds in times + [("--at", moment) for moment in self.moments]:
            if seconds is not None and not 0 < seconds < math.inf:
                raise InputError(f"{flag} must be a number of seconds above 0, not {seconds:g}")
        if not 0 <= self.near < math.inf:
            raise InputError(f"--near must be a percentage from 0, not {self.near:g}")
        if self.files and self.stop_at_known and self.time_limit is None:
            raise InputError("--stop-at-known needs a --time-limit, which is what a miss counts as")
        if self.jobs is not None and self.executor is not None:
            raise InputError("--jobs is for the default executor: give one or the other")

    def fulfil(self) -> int:
        if self.profile is not None:
            _profile.prepare(self.profile)
        if not self.files:
            return self._report_stored()
        pipelines = self.pipelines or ["auto"]
        _require_among(pipelines, "--baseline", [self.baseline] if self.baseline else [])
        _require_among(pipelines, "--redo", self.redo)
        store = Store.resume(self.results, self._terms())
        plan = Plan(
            files=self.files,
            pipelines=pipelines,
            seeds=range(self.seeds),
            known=KnownValues(self.known, store.terms.options),
            redo=self.redo,
            keep_solutions=self.keep_solutions,
        )
        finished = self._run(plan, store)
        keys = product(plan.instances, pipelines, plan.seeds)
        records = [store.records[key] for key in keys if key in store.records]
        code = self._report(records, store.terms)
        return code if finished else 130

    def _terms(self) -> Terms:
        return Terms(
            time_limit=self.time_limit,
            threads=self.threads,
            stop_at_known=self.stop_at_known,
            problem=self.problem,
            options=reader_options(self.options),
        )

    def _run(self, plan: Plan, store: Store) -> bool:
        """Say whether it came to its end, and not to Ctrl-C."""
        executor = resolve(self.executor or Local(self.jobs or 1), Executor)
        timeout = self.timeout or (self.time_limit and 2 * self.time_limit + 120)
        try:
            carry_out(plan.jobs(store), executor, timeout, store, self.quiet)
        except KeyboardInterrupt:
            hint = "; the same command resumes" if self.results else ""
            print(f"interrupted{hint}", file=sys.stderr)
            return False
        return True

    def _report_stored(self) -> int:
        if self.results is None:
            raise InputError("name some instances to run, or a file of --results to report")
        if self.known or self.redo:
            raise InputError("--known and --redo are for runs: name the instances too")
        store = Store.load(self.results)
        if not (records := list(store.records.values())):
            raise InputError("it holds no runs", str(self.results))
        # Refusals are stored before any run, so they say nothing about the order that was asked.
        records.sort(key=lambda record: record.marked)
        stored = list(dict.fromkeys(record.pipeline for record in records))
        _require_among(stored, "--pipeline", self.pipelines)
        shown = self.pipelines or stored
        _require_among(shown, "--baseline", [self.baseline] if self.baseline else [])
        instances = list(dict.fromkeys(record.instance for record in records))
        records = [record for record in records if record.pipeline in shown]
        records.sort(key=lambda each: (instances.index(each.instance), shown.index(each.pipeline)))
        return self._report(records, store.terms)

    def _report(self, records: Sequence[Record], terms: Terms) -> int:
        scorer = Scorer(terms, sorted(self.moments), self.baseline, self.near)
        if records:
            sys.stdout.write(render(records, scorer, self.style))
            if self.profile is not None:
                _profile.draw(records, scorer, self.profile)
        return 1 if all(record.marked for record in records) else 0


def _require_among(pipelines: Sequence[str], flag: str, names: Iterable[str]) -> None:
    for name in names:
        if name not in pipelines:
            choices = ", ".join(map(repr, pipelines))
            raise InputError(f"{flag} {name!r} is not among the pipelines: {choices}")
