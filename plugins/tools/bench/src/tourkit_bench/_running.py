"""Planning the runs that a store still lacks, and carrying them out."""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
from attrs import evolve, frozen

import tourkit
from tourkit import InputError
from tourkit.plugin import Executor, Generator, Problem, Source, Stage, resolve
from tourkit_bench._jobs import Job, WarmUp, first_line, measure
from tourkit_bench._known import Known, KnownValues
from tourkit_bench._records import FAILED, OVERRAN, REFUSED, Record
from tourkit_bench._store import Store
from tourkit_formats.experiments import instance_names

_SAMPLE_NODES = 100


@frozen(kw_only=True)
class Plan:
    """Pipelines × instances × seeds."""

    files: Sequence[Path]
    pipelines: Sequence[str]
    seeds: range
    known: KnownValues
    redo: Sequence[str]
    keep_solutions: bool

    @property
    def instances(self) -> dict[str, Path]:
        return instance_names(self.files)

    def jobs(self, store: Store) -> list[Job]:
        """What is left to run. Every instance is read now, so that bad input stops no run."""
        jobs: list[Job] = []
        refusals: dict[Record, InputError] = {}
        for name, file in self.instances.items():
            jobs += self._jobs_on(name, file, store, refusals)
        if len(refusals) == len(self.instances) * len(self.pipelines) * len(self.seeds):
            raise next(iter(refusals.values()))
        for note in dict.fromkeys(record.note for record in refusals):
            print(f"warning: {note}", file=sys.stderr)
        for record in refusals:
            if record.key not in store.records or store.records[record.key].marked:
                store.add(record)
        return jobs

    def _jobs_on(
        self, name: str, file: Path, store: Store, refusals: dict[Record, InputError]
    ) -> Iterator[Job]:
        terms, source = store.terms, Source.of(file)
        digest = hashlib.sha256(source.content).hexdigest()[:16]
        known = _reconciled(store, name, digest, self.known.of(file))
        if terms.stop_at_known and known is None:
            raise InputError("--stop-at-known needs its value, which no --known gives", str(file))
        problem = tourkit.read(source, terms.problem, **terms.options)
        sample = _sample(problem)
        objections = {pipeline: _objection(pipeline, problem) for pipeline in self.pipelines}
        # The pipelines take turns, so that a slow spell of the machine hits them all alike.
        for seed in self.seeds:
            for pipeline, error in objections.items():
                blank = Record(
                    pipeline=pipeline, instance=name, seed=seed, digest=digest, known=None
                )
                blank = _knowing(blank, known)
                stored = store.records.get(blank.key)
                if error is not None:
                    refusals[evolve(blank, status=REFUSED, note=first_line(error))] = error
                elif stored is None or stored.status == REFUSED or pipeline in self.redo:
                    warm_up = WarmUp(pipeline, problem.family, terms.threads, sample)
                    yield Job(blank, source.content, terms, warm_up, self.keep_solutions)


def carry_out(
    jobs: Sequence[Job], executor: Executor, timeout: float | None, store: Store, quiet: bool
) -> None:
    for count, (job, outcome) in enumerate(executor.map(measure, jobs, timeout), start=1):
        if isinstance(outcome, Exception):
            status = OVERRAN if isinstance(outcome, TimeoutError) else FAILED
            outcome = evolve(job.blank, status=status, note=first_line(outcome))
        store.add(outcome)
        if not quiet:
            print(f"[{count}/{len(jobs)}] {_progress(outcome)}", file=sys.stderr, flush=True)


def _progress(record: Record) -> str:
    run = f"{record.instance}, {record.pipeline}, seed {record.seed}"
    if record.marked:
        return f"{run}: {record.status}: {record.note}"
    return f"{run}: {record.status if record.cost is None else record.cost}, {record.seconds:.2f} s"


def _reconciled(store: Store, name: str, digest: str, known: Known | None) -> Known | None:
    """An instance's known value, which its stored runs take on unless it was their target."""
    for old in [record for record in store.records.values() if record.instance == name]:
        if old.digest != digest:
            raise InputError("the file has changed since its runs were stored", name)
        if known is None:
            known = None if old.known is None else Known(old.known, old.margin)
        elif store.terms.stop_at_known and known.cost != old.known:
            raise InputError(f"its stored runs stopped at {old.known}, not at {known.cost}", name)
        elif store.terms.stop_at_known and known.margin < old.margin:
            cause = f"its stored runs stopped within {old.margin:g} of {old.known}"
            raise InputError(f"{cause}, not within {known.margin:g}", name)
        store.add(_knowing(old, known))
    return known


def _knowing(record: Record, known: Known | None) -> Record:
    return record if known is None else evolve(record, known=known.cost, margin=known.margin)


def _objection(pipeline: str, problem: Problem) -> InputError | None:
    try:
        resolve(pipeline, Stage, problem)
    except InputError as error:
        return error
    return None


def _sample(problem: Problem) -> bytes:
    """A small instance of the same problem, or nothing if it has no generator."""
    with suppress(InputError):
        generator: Generator = resolve("default", Generator, problem)
        return generator.generate(_SAMPLE_NODES, np.random.default_rng(0)).encode()
    return b""
