"""One measured run. A job carries its instance, so that a worker needs no file."""

from __future__ import annotations

import sys
from contextlib import suppress
from functools import cache

from attrs import evolve, field, frozen

import tourkit
from tourkit.plugin import Problem, Source, now
from tourkit_bench._records import FAILED, REFUSED, Record, Terms

_WARM_UP_SECONDS = 0.2


@frozen
class WarmUp:
    """A short run on a small instance, which loads the code that a pipeline needs."""

    pipeline: str
    family: str
    threads: int
    sample: bytes = field(repr=False)

    def __call__(self) -> None:
        _warm_up(self)


@cache
def _warm_up(plan: WarmUp) -> None:
    # What goes wrong here goes wrong in the real run too, or else does not matter.
    with suppress(tourkit.TourkitError):
        problem = tourkit.read(Source("sample", plan.sample), plan.family)
        tourkit.solve(problem, plan.pipeline, time_limit=_WARM_UP_SECONDS, threads=plan.threads)


@frozen(eq=False)
class Job:
    blank: Record
    """The record to fill in, which names the pipeline, the instance and the seed."""
    content: bytes = field(repr=False)
    terms: Terms
    warm_up: WarmUp
    keep_solution: bool


def measure(job: Job) -> Record:
    """Read the instance and solve it, both on the clock."""
    job.warm_up()
    blank, terms = job.blank, job.terms
    started = now()
    problem = tourkit.read(Source(blank.instance, job.content), terms.problem, **terms.options)
    reading = now() - started
    try:
        result = tourkit.solve(
            problem,
            blank.pipeline,
            time_limit=None if terms.time_limit is None else max(0, terms.time_limit - reading),
            seed=blank.seed,
            threads=terms.threads,
            target=_target(blank, problem) if terms.stop_at_known else None,
        )
    except tourkit.TourkitError as error:
        status = REFUSED if isinstance(error, tourkit.PipelineError) else FAILED
        return evolve(blank, status=status, note=first_line(error))
    found: dict[float, float] = {}
    for seconds, cost, _ in result.history:
        if cost is not None:
            found.setdefault(cost, round(reading + seconds, 6))
    return evolve(
        blank,
        status=result.status,
        cost=result.cost,
        bound=result.bound,
        seconds=round(reading + result.seconds, 6),
        megabytes=_peak_megabytes(),
        expanded=result.pipeline,
        history=[(seconds, cost) for cost, seconds in found.items()],
        solution=result.to_dict() if job.keep_solution else None,
    )


def _target(record: Record, problem: Problem) -> float | None:
    """The dearest cost that counts as the known one."""
    if record.known is None:
        return None
    is_whole = getattr(getattr(problem, "costs", None), "integral", False)
    if is_whole and isinstance(record.known, int):
        return record.known
    return record.known + record.tolerance


def first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0] or type(error).__name__


def _peak_megabytes() -> float | None:
    """The most memory that this process, or any one that it started, has had resident."""
    if sys.platform == "win32":
        return None
    import resource

    whose = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    peak = max(resource.getrusage(who).ru_maxrss for who in whose)
    return round(peak / (2**20 if sys.platform == "darwin" else 2**10), 1)
