"""Handing jobs to worker processes, and keeping the warm ones for the next job."""

import threading
from collections.abc import Callable, Hashable, Iterable, Iterator
from concurrent import futures
from functools import partial
from itertools import islice
from typing import Any

from tourkit_bench._worker import Worker

_MOST_IDLE = 8
_POLL_SECONDS = 0.2


def outcomes(
    work: Callable[[Any], Any],
    jobs: Iterable[Any],
    width: int,
    timeout: float | None,
    abandoned: Callable[[], bool],
) -> Iterator[tuple[Any, Any]]:
    """Each job with its outcome. A job is drawn from `jobs` only when there is room for it."""
    waiting, pool = iter(jobs), _Pool(timeout)
    running: dict[futures.Future[Any], Any] = {}
    with futures.ThreadPoolExecutor(width) as threads:
        try:
            while not abandoned():
                for job in islice(waiting, width - len(running)):
                    running[threads.submit(pool.do, work, job)] = job
                if not running:
                    return
                for done in futures.wait(running, _POLL_SECONDS, futures.FIRST_COMPLETED).done:
                    yield running.pop(done), done.exception() or done.result()
        finally:
            pool.close()


class _Pool:
    def __init__(self, timeout: float | None) -> None:
        self._timeout = timeout
        self._lock = threading.Lock()
        self._closed = False
        self._started: set[Worker] = set()
        self._idle: dict[Worker, Hashable] = {}
        self._harmful: set[Hashable] = set()

    def do(self, work: Callable[[Any], Any], job: object) -> Any:
        warm_up = getattr(job, "warm_up", None)
        worker = self._take(warm_up) or self._warmed(warm_up)
        try:
            return worker.call(partial(work, job), self._timeout, apart=True)
        finally:
            self._give_back(worker, warm_up)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._started:
                worker.kill()
            for worker in self._idle:
                worker.close()

    def _take(self, warm_up: Hashable) -> Worker | None:
        with self._lock:
            for worker, warmed_by in self._idle.items():
                if warmed_by == warm_up and worker.alive:
                    del self._idle[worker]
                    return worker
        return None

    def _warmed(self, warm_up: Callable[[], object] | None) -> Worker:
        """A new worker. A warm-up that fails costs no job: those that have it start cold."""
        if warm_up is not None and warm_up not in self._harmful:
            worker = self._start()
            try:
                worker.call(warm_up, self._timeout, apart=False)
                return worker
            except Exception:
                self._harmful.add(warm_up)
                worker.close()
        return self._start()

    def _start(self) -> Worker:
        with self._lock:
            if self._closed:
                raise futures.CancelledError
            self._started.add(worker := Worker())
            return worker

    def _give_back(self, worker: Worker, warm_up: Hashable) -> None:
        with self._lock:
            if worker.alive and not self._closed:
                self._idle[worker] = warm_up
                if len(self._idle) <= _MOST_IDLE:
                    return
                del self._idle[worker := next(iter(self._idle))]
            self._started.discard(worker)
            worker.close()
