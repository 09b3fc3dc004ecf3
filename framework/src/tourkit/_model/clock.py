"""A clock that stands still while code is being imported, loaded or compiled."""

import gc
import math
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_lock = threading.RLock()
_pauses = 0
_paused_at = 0.0
_lost = 0.0
_has_loaded = False
"""Whether code has been loaded since the last full collection of garbage."""
_is_excused = _is_watching = False


def now() -> float:
    """Seconds since some moment in the past, less all pauses."""
    with _lock:
        return (_paused_at if _pauses else time.perf_counter()) - _lost


def pause() -> None:
    """Stop the clock until the matching `resume`. Pauses nest."""
    global _pauses, _paused_at
    with _lock:
        if _pauses == 0:
            _paused_at = time.perf_counter()
        _pauses += 1


def resume() -> None:
    global _pauses, _lost, _has_loaded
    with _lock:
        _pauses, _has_loaded = _pauses - 1, True
        if _pauses == 0:
            _lost += time.perf_counter() - _paused_at


@contextmanager
def off_the_clock() -> Iterator[None]:
    """Leave a block out of every run's time. It is meant for loading code, and nothing else."""
    pause()
    try:
        yield
    finally:
        watch_numba()
        resume()


class _Watch:
    """It may begin to listen in the middle of a compilation, and so hear an end with no start."""

    depth = 0

    def on_start(self, _: object) -> None:
        pause()
        with _lock:
            self.depth += 1

    def on_end(self, _: object) -> None:
        with _lock:
            if self.depth:
                self.depth -= 1
                resume()


def watch_numba() -> None:
    """If anyone has imported Numba, stop the clock whenever it compiles, for whomever."""
    global _is_watching
    event: Any = sys.modules.get("numba.core.event")
    if not _is_watching and hasattr(event, "register"):
        _is_watching = True
        event.register("numba:compiler_lock", type("Watch", (_Watch, event.Listener), {})())


class OutOfTime(BaseException):
    """It ends reading and set-up. Like Ctrl-C, it passes a reader's `except Exception`."""


class _Deadline(threading.local):
    moment = math.inf


_deadline = _Deadline()


@contextmanager
def until(moment: float) -> Iterator[None]:
    """Within a block, have `check_time` in this thread raise `OutOfTime` after a moment."""
    outer, _deadline.moment = _deadline.moment, moment
    try:
        yield
    finally:
        _deadline.moment = outer


def check_time() -> float:
    """End reading or set-up if the time limit has run out, and else give the seconds left.

    A reader or an `obstacle` calls it between pieces of long work. Elsewhere it gives `inf`.
    """
    if (moment := _deadline.moment) == math.inf:
        return math.inf
    if (left := moment - now()) <= 0:
        raise OutOfTime
    return left


def _excuse_collection(phase: str, details: dict[str, int]) -> None:
    """Loading leaves so many objects that the next full collection takes a tenth of a second.

    It can fall at any later moment, and would take all of a short run. So it counts as loading.
    """
    global _has_loaded, _is_excused
    if phase == "start" and details["generation"] == 2 and _has_loaded:
        _is_excused = True
        pause()
    elif phase == "stop" and _is_excused:
        resume()
        _has_loaded = _is_excused = False


gc.callbacks.append(_excuse_collection)
