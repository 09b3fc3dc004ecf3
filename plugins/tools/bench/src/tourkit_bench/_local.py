from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from tourkit.plugin import component, lazy_imports, param, usable_cores

with lazy_imports():
    from tourkit_bench import _pool

_Job = TypeVar("_Job")
_Outcome = TypeVar("_Outcome")


@component("local")
class Local:
    """Processes on this machine: a fresh one for each job.

    A job may have an attribute `warm_up`, a hashable function of no arguments. On Linux it is
    called once, in a process from which all jobs with an equal `warm_up` are then forked.
    """

    workers: int | None = param(None, "Jobs at once. By default, one a core.", low=1, high=1024)

    def capacity(self) -> int:
        return self.workers or usable_cores()

    def map(
        self,
        work: Callable[[_Job], _Outcome],
        jobs: Iterable[_Job],
        timeout: float | None = None,
        abandoned: Callable[[], bool] = lambda: False,
    ) -> Iterator[tuple[_Job, _Outcome | Exception]]:
        """As soon as `abandoned` holds, the jobs are killed and no more outcomes come."""
        return _pool.outcomes(work, jobs, self.capacity(), timeout, abandoned)
