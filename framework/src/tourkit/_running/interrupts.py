"""Signals during a run: the first asks it to stop, and a second insists."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import ClassVar, Protocol

_MEMORY_SECONDS = 3.0
"""So long after a signal, another one insists even in a later run. That ends a loop of runs."""


class _Interruptible(Protocol):
    def interrupt(self) -> None: ...


class Interrupter:
    """The handler of one run's signals. Those within `echo` seconds of the first count as one."""

    _last_signal: ClassVar[float] = -math.inf

    def __init__(self, run: _Interruptible, echo: float) -> None:
        self._run, self._echo, self._first_signal = run, echo, math.inf

    def __call__(self, *_: object) -> None:
        self._run.interrupt()
        now, last = time.monotonic(), Interrupter._last_signal
        Interrupter._last_signal = now
        follows_earlier_run = self._first_signal == math.inf and now - last < _MEMORY_SECONDS
        if follows_earlier_run or now >= self._first_signal + self._echo:
            raise KeyboardInterrupt
        self._first_signal = min(self._first_signal, now)


def ending_signals() -> tuple[signal.Signals, ...]:
    """Those that ask a program to end. Under `nohup`, a hang-up is not one of them."""
    hears_hang_up = hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN
    return (signal.SIGINT, signal.SIGTERM, *([signal.SIGHUP] if hears_hang_up else []))


@contextmanager
def handling(signals: Iterable[signal.Signals], handler: Callable[..., None]) -> Iterator[None]:
    """Have a handler hear some signals during a block, if this is the main thread."""
    in_main = threading.current_thread() is threading.main_thread()
    before = {number: signal.signal(number, handler) for number in signals if in_main}
    try:
        yield
    finally:
        for number, previous in before.items():
            signal.signal(number, signal.SIG_DFL if previous is None else previous)
