"""The solver's process. CVXPY cannot interrupt a solver, but a process can be ended."""

from __future__ import annotations

import atexit
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from tourkit import PluginError
from tourkit.plugin import Run, off_the_clock
from tourkit_milp._messages import Answer, Question

_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5
"""How long a solver that has been given the time left may take to hand in what it has."""

_idle: list[Process] = []
"""Importing CVXPY takes a second, so processes are kept for the next run."""


class Process:
    def __init__(self, run: Run) -> None:
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "tourkit_milp._worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,
        )
        self._replies: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._busy = True
        threading.Thread(target=self._listen, daemon=True).start()
        with off_the_clock():
            self.solvers: dict[str, bool] = self._reply(run) or {}
            """Whether each takes integer variables. It is empty if the run stopped first."""

    @property
    def usable(self) -> bool:
        return not self._busy and self._child.poll() is None

    def refusal(self, solver: str, integer: bool) -> str | None:
        """Why a solver cannot be used, for a model with integer variables or without."""
        fitting = [name for name, is_able in self.solvers.items() if is_able or not integer]
        if not self.solvers or solver.upper() in fitting:
            return None
        choices = ", ".join(sorted(fitting)).lower()
        if solver.upper() in self.solvers:
            return f"{solver} has no integer variables; add relax=True, or choose from {choices}"
        return f"CVXPY has no solver {solver} installed; choose from {choices}"

    def ask(self, question: Question, run: Run) -> Answer | None:
        """The answer, or None if the run stopped long before it came."""
        assert self._child.stdin is not None
        self._busy = True
        with suppress(OSError):
            pickle.dump(question, self._child.stdin)
            self._child.stdin.flush()
        answer: Answer | None = self._reply(run)
        return answer

    def end(self) -> None:
        assert self._child.stdin is not None
        self._child.kill()
        self._child.wait()
        with suppress(OSError):
            self._child.stdin.close()

    def _reply(self, run: Run) -> Any:
        give_up = float("inf")
        while time.monotonic() < give_up:
            with suppress(queue.Empty):
                if (reply := self._replies.get(timeout=_POLL_SECONDS)) is None:
                    raise PluginError(f"milp's solver died, with exit code {self._child.wait()}")
                self._busy = False
                return reply
            if run.should_stop:
                give_up = min(give_up, time.monotonic() + _GRACE_SECONDS * (run.time_left == 0))
        return None

    def _listen(self) -> None:
        assert self._child.stdout is not None
        with self._child.stdout as pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._replies.put(pickle.load(pipe))
        self._replies.put(None)


@contextmanager
def borrowed(run: Run) -> Iterator[Process]:
    try:
        while not (process := _idle.pop()).usable:
            process.end()
    except IndexError:
        process = Process(run)
    try:
        yield process
    finally:
        if process.usable:
            _idle.append(process)
        else:
            process.end()


@atexit.register
def _end_all() -> None:
    while _idle:
        _idle.pop().end()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)
