"""A clock that stands still while code is being imported, loaded or compiled."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.RLock()
_pauses = 0
_paused_at = 0.0
_lost = 0.0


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
    global _pauses, _lost
    with _lock:
        _pauses -= 1
        if _pauses == 0:
            _lost += time.perf_counter() - _paused_at


@contextmanager
def off_the_clock() -> Iterator[None]:
    """Leave a block out of every run's time. It is meant for loading code, and nothing else."""
    pause()
    try:
        yield
    finally:
        resume()
