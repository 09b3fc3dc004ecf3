"""How Ctrl-C reaches the runs on an executor."""

from __future__ import annotations

import os
import secrets
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from attrs import frozen

from tourkit._model.io_kinds import Executor


@frozen
class StopSign:
    """A file that appears on Ctrl-C: in the caller's temporary folder, or in a worker's own."""

    at_home: Path

    @classmethod
    def new(cls) -> StopSign:
        return cls(Path(tempfile.gettempdir(), f"tourkit-stop-{secrets.token_hex(8)}"))

    @property
    def _here(self) -> Path:
        return Path(tempfile.gettempdir(), self.at_home.name)

    def put_up(self) -> None:
        self._here.touch()

    def take_down(self) -> None:
        self._here.unlink(missing_ok=True)

    def is_up(self) -> bool:
        # Unlike that of a path, this `exists` takes a folder that it may not enter for a no.
        return any(map(os.path.exists, (self._here, self.at_home)))

    @contextmanager
    def shown_when(self, condition: Callable[[], bool], executor: Executor) -> Iterator[None]:
        """While a block runs, put the sign up for all workers as soon as the condition holds."""
        try:
            with watching(condition, lambda: _everywhere(executor, self.put_up)):
                yield
        finally:
            if self.is_up():
                _everywhere(executor, self.take_down)


def _everywhere(executor: Executor, action: Callable[[], None]) -> None:
    """Here, and on each worker if the executor can do that. No failure may cost a solution."""
    action()
    if broadcast := getattr(executor, "broadcast", None):
        with suppress(Exception):
            broadcast(action)


@contextmanager
def watching(condition: Callable[[], bool], action: Callable[[], None]) -> Iterator[None]:
    """While a block runs, have a thread act as soon as the condition holds."""
    over = threading.Event()

    def watch() -> None:
        while not condition():
            if over.wait(0.05):
                return
        action()

    (watcher := threading.Thread(target=watch, daemon=True)).start()
    try:
        yield
    finally:
        over.set()
        watcher.join()
