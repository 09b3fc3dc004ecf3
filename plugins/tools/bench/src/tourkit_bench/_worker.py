"""One worker process, from the outside. `_serving` is its inside."""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, cast

from tourkit_bench._serving import FORKS


class Worker:
    """A process that leads a group of its own, so that all it started can be ended with it."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", "from tourkit_bench._serving import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._replies = cast(IO[bytes], self._process.stdout)
        self._killed = False

    @property
    def alive(self) -> bool:
        return not self._killed and self._process.poll() is None

    def call(self, task: Callable[[], object], timeout: float | None, *, apart: bool) -> Any:
        """What the task returns or raises there. One that is `apart` leaves nothing behind."""
        request = pickle.dumps((pickle.dumps(task), apart))
        alarm = threading.Timer(min(timeout or threading.TIMEOUT_MAX, 1e9), self.kill)
        alarm.start()
        try:
            self._requests.write(request)
            self._requests.flush()
            reply = pickle.load(self._replies)
        except (OSError, EOFError, pickle.UnpicklingError):
            if self._killed:
                raise TimeoutError(f"stopped after {timeout or 0:g} s") from None
            raise ChildProcessError(_cause_of_death(self._process.wait())) from None
        finally:
            alarm.cancel()
        if apart and not FORKS:
            self.kill()
        succeeded, outcome = pickle.loads(reply)
        if not succeeded:
            raise outcome
        return outcome

    def kill(self) -> None:
        """End the process and its children. Any thread may call it."""
        if not self._killed:
            self._killed = True
            with suppress(OSError):
                if sys.platform == "win32":
                    self._process.kill()
                else:
                    os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> None:
        self.kill()
        self._process.wait()
        self._replies.close()
        with suppress(OSError):
            self._requests.close()


def _cause_of_death(code: int) -> str:
    """A worker that outlives a forked child exits as a shell would: 128 and the signal."""
    with suppress(ValueError):
        return f"killed by {signal.Signals(-code if code < 0 else code - 128).name}"
    return f"exited with code {code}"
