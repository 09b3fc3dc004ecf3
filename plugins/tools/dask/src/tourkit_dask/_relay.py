"""The worker's side: each thread hands its jobs on to an executor `local` of its own.

So a job gets a fresh process, a warm start and a hard timeout, and cannot take the worker down.
"""

from __future__ import annotations

import pickle
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import Any, NamedTuple

from tourkit.plugin import Executor, resolve


class _Task(NamedTuple):
    work: Callable[[Any], Any]
    job: Any

    @property
    def warm_up(self) -> Any:
        return getattr(self.job, "warm_up", None)

    def do(self) -> Any:
        return self.work(self.job)


class _Relay:
    """One `map` that stays open, so that its warm processes serve job after job."""

    def __init__(self, batch: str, timeout: float | None) -> None:
        self._inbox: deque[_Task] = deque()
        tasks = iter(self._inbox.popleft, None)
        local = resolve("local(workers=1)", Executor)
        self._outcomes = local.map(_Task.do, tasks, timeout, abandoned=lambda: batch in _ended)

    def do(self, task: _Task) -> Any:
        self._inbox.append(task)
        return next(self._outcomes, (task, CancelledError()))[1]

    def close(self) -> None:
        self._outcomes.close()


_lock = threading.Lock()
_idle: dict[str, list[_Relay]] = {}
"""By the batch that they serve."""
_ended: set[str] = set()
"""A job of these batches may still be on its way to a thread, and must not start."""


def carry_out(batch: str, task: bytes, timeout: float | None) -> bytes:
    """The pickled outcome of a pickled function and job."""
    with _lock:
        relay = idle.pop() if (idle := _idle.get(batch)) else _Relay(batch, timeout)
    try:
        return pickle.dumps(relay.do(_Task(*pickle.loads(task))))
    finally:
        with _lock:
            if batch in _ended:
                relay.close()
            else:
                _idle.setdefault(batch, []).append(relay)


def release(batch: str) -> None:
    """End a batch's processes, the busy ones too."""
    with _lock:
        _ended.add(batch)
        for relay in _idle.pop(batch, []):
            relay.close()
