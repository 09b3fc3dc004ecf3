"""The client's side: reaching a cluster, and keeping each of its threads busy."""

from __future__ import annotations

import logging
import pickle
import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from typing import TYPE_CHECKING, Any

import dask
import distributed

from tourkit import InputError
from tourkit_dask._relay import carry_out, release

if TYPE_CHECKING:
    from tourkit_dask._executor import Dask

_LOOPBACK = "127.0.0.1"
_POLL_SECONDS = 0.5


@contextmanager
def connected(settings: Dask) -> Iterator[Any]:
    """A client of a cluster that has its workers. A cluster that it starts ends with the block."""
    with ExitStack() as stack:
        stack.enter_context(dask.config.set({"distributed.comm.timeouts.connect": settings.wait}))
        where = settings.address or stack.enter_context(_local_cluster(settings.capacity()))
        try:
            client = distributed.Client(where, timeout=settings.wait, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot join a Dask scheduler at {where}: {error}") from None
        stack.enter_context(client)
        try:
            client.wait_for_workers(settings.workers or 1, timeout=settings.wait)
        except TimeoutError as error:
            raise InputError(
                f"the Dask scheduler at {where} has too few workers: {error}"
            ) from None
        yield client


def broadcast(address: str, action: Callable[[], object], wait: float) -> None:
    """Call a function on each worker that there is now, beside its jobs."""
    with distributed.Client(address, timeout=wait, set_as_default=False) as client:
        client.run(action, on_error="ignore")


def _local_cluster(workers: int) -> Any:
    # Jobs get processes of their own, so the workers can be threads. Even with no dashboard,
    # Dask serves HTTP, and by default on every interface.
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host=_LOOPBACK,
        dashboard_address=f"{_LOOPBACK}:0",
        worker_dashboard_address=f"{_LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
        memory_limit=None,
        silence_logs=logging.CRITICAL,
    )


def width(client: Any) -> int:
    """How many jobs the cluster can run at once, now."""
    return int(sum(client.nthreads().values()))


def outcomes(
    client: Any, work: Callable[[Any], Any], jobs: Iterable[Any], timeout: float | None, wait: float
) -> Iterator[tuple[Any, Any]]:
    """Each job with its outcome. Workers may come and go meanwhile."""
    waiting, batch, running = iter(jobs), uuid.uuid4().hex, dict[Any, Any]()
    staffed, news = time.monotonic(), threading.Event()
    try:
        while True:
            if threads := _threads(client):
                staffed = time.monotonic()
            elif time.monotonic() - staffed > wait:
                raise InputError(f"the Dask scheduler has had no worker for {wait:g} s")
            for job in islice(waiting, max(0, (threads or 1) - len(running))):
                # As bytes, so that Dask does not look into the job, nor the scheduler unpack it.
                task = pickle.dumps((work, job))
                future = client.submit(carry_out, batch, task, timeout, pure=False)
                future.add_done_callback(lambda _: news.set())
                running[future] = job
            if not running:
                return
            news.wait(_POLL_SECONDS)
            news.clear()
            for future in [each for each in running if each.done()]:
                with suppress(TimeoutError):  # Its worker has died since, and it runs again.
                    outcome = _outcome(future, wait)
                    yield running.pop(future), outcome
    finally:
        with suppress(Exception):  # The scheduler may be gone, or a worker may lack tourkit.
            client.cancel(list(running))
            client.run(release, batch, on_error="ignore")


def _threads(client: Any) -> int:
    try:
        return width(client)
    except (OSError, RuntimeError, AttributeError):
        raise InputError("the Dask scheduler is gone") from None


def _outcome(future: Any, wait: float) -> Any:
    try:
        return pickle.loads(future.result(wait))
    except distributed.KilledWorker:
        return ChildProcessError("every worker that took it has died")
    except distributed.client.FutureCancelledError:
        raise InputError("the Dask scheduler is gone") from None
    except ImportError as error:
        raise InputError(f"a Dask worker lacks a package: {error}") from None
