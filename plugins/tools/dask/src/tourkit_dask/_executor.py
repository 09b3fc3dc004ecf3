from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from tourkit.plugin import component, lazy_imports, param, usable_cores

with lazy_imports():
    from tourkit_dask import _cluster

_Job = TypeVar("_Job")
_Outcome = TypeVar("_Outcome")


@component("dask", source="Rocklin 2015")
class Dask:
    """Workers of Dask distributed: on this machine, or wherever a scheduler has them.

    Each thread of a worker runs one job at a time, in a fresh process. Workers need the same
    plugins, but no shared files. The job of a worker that dies is run again on another.
    """

    address: str | None = param(None, "The scheduler to join. By default, one starts on loopback.")
    workers: int | None = param(
        None, "How many to start, by default one a core; or how many to wait for.", low=1, high=1024
    )
    wait: float = param(30.0, "Seconds to wait for the scheduler, and for workers.", low=0.1)

    def capacity(self) -> int:
        if self.address is None:
            return self.workers or usable_cores()
        with _cluster.connected(self) as client:
            return _cluster.width(client)

    def map(
        self, work: Callable[[_Job], _Outcome], jobs: Iterable[_Job], timeout: float | None = None
    ) -> Iterator[tuple[_Job, _Outcome | Exception]]:
        with _cluster.connected(self) as client:
            yield from _cluster.outcomes(client, work, jobs, timeout, self.wait)

    def broadcast(self, action: Callable[[], object]) -> None:
        """Call a function on each worker. Those of its own cluster are threads of this process."""
        if self.address is None:
            action()
        else:
            _cluster.broadcast(self.address, action, self.wait)
