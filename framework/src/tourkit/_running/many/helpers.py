"""A process that helps this one: from the outside, and from the inside.

`multiprocessing` would run the user's script anew wherever it does not fork, so it is not used.
"""

from __future__ import annotations

import gc
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, NoReturn

from tourkit._registry.entries import registry
from tourkit._running.many.tasks import Brake, Outcome, Task

_PROGRAM = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"from {__name__} import main; main()"
)


class Helper:
    """It solves the problems that it is sent, until the pipe that brings them is closed."""

    def __init__(self, process: _Fork | subprocess.Popen[bytes]) -> None:
        assert process.stdin is not None
        assert process.stdout is not None
        self._process, self._requests, self._replies = process, process.stdin, process.stdout

    @classmethod
    def started(cls) -> Helper:
        """A new interpreter, which takes a while to load tourkit."""
        command = [sys.executable, "-P", "-c", _PROGRAM]
        env = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
        return cls(
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env)
        )

    @classmethod
    def forked(cls, siblings: Sequence[Helper]) -> Helper | None:
        """A copy of this process, which is ready at once. There is none where that is unsafe."""
        if sys.platform != "linux" or threading.active_count() > 1:
            return None
        helper = cls(_Fork([end for each in siblings for end in (each._requests, each._replies)]))
        # Another thread may have held a lock. They are counted now, since BLAS ends its own first.
        if len(list(Path("/proc/self/task").glob("*"))) == 1:
            return helper
        helper.end()
        return None

    def greet(self, task: Task) -> None:
        """Wait until it is ready for the task, or raise if it will never be."""
        self._send(pickle.dumps(task))
        pickle.load(self._replies)

    def solve(self, problems: Sequence[object]) -> Iterator[Outcome | None]:
        """Each outcome as it comes, or None if the problem or its outcome cannot be passed."""
        self._send([_packed(problem) for problem in problems])
        return (_unpacked(pickle.load(self._replies)) for _ in problems)

    def dismiss(self) -> None:
        """Have it stop its run, send the best solution, and leave."""
        with suppress(OSError):
            self._requests.close()

    def kill(self) -> None:
        self._process.kill()

    def end(self) -> int:
        """Kill it and give its exit code. No thread may be talking to it."""
        self.kill()
        self.dismiss()
        self._replies.close()
        return self._process.wait()

    def _send(self, message: object) -> None:
        pickle.dump(message, self._requests)
        self._requests.flush()


class _Fork:
    """As much of a `Popen` as a helper needs."""

    def __init__(self, foreign: Sequence[IO[bytes]]) -> None:
        (asked, asking), (answered, answering) = os.pipe(), os.pipe()
        _flush()
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            self._id = os.fork()
        if self._id == 0:
            try:
                signal.signal(signal.SIGINT, signal.SIG_IGN)
                gc.freeze()  # Else the first collection would copy every page.
                for end in (asking, answered, *(each.fileno() for each in foreign)):
                    os.close(end)
                _serve(os.fdopen(asked, "rb"), os.fdopen(answering, "wb"))
            finally:
                os._exit(1)
        self._code: int | None = None
        os.close(asked)
        os.close(answering)
        self.stdin, self.stdout = os.fdopen(asking, "wb"), os.fdopen(answered, "rb")

    def kill(self) -> None:
        if self._code is None:
            with suppress(ProcessLookupError):
                os.kill(self._id, signal.SIGKILL)

    def wait(self) -> int:
        if self._code is None:
            self._code = 0
            with suppress(ChildProcessError):
                self._code = os.waitstatus_to_exitcode(os.waitpid(self._id, 0)[1])
        return self._code


def main() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever a plugin reads or prints must not get mixed up with those two.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    with warnings.catch_warnings(action="ignore"):
        registry()
    try:
        _serve(requests, replies)
    finally:
        os._exit(1)


def _serve(requests: IO[bytes], replies: IO[bytes]) -> NoReturn:
    task, brake = pickle.loads(pickle.load(requests)), Brake()
    waiting: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()

    def listen() -> None:
        """The pipe also closes when the caller dies, so no helper outlives it for long."""
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                for packed in pickle.load(requests):
                    waiting.put(packed)
        brake.interrupt()
        waiting.put(None)

    threading.Thread(target=listen, daemon=True).start()
    reply = b""
    while True:
        _flush()
        pickle.dump(reply, replies)
        replies.flush()
        if (packed := waiting.get()) is None or brake.is_on:
            os._exit(0)
        given = _unpacked(packed)
        reply = b"" if given is None else _packed(task.do(given, brake).light(given))


def _packed(value: object) -> bytes:
    with suppress(Exception):
        return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    return b""


def _unpacked(packed: bytes) -> Any:
    with suppress(Exception):
        return pickle.loads(packed)
    return None


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
