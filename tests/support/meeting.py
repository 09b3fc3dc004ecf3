"""A stage that makes sure of a helper's part in `solve_many`. Any process can import it."""

import os
import signal
import time
from pathlib import Path

from tourkit.plugin import component, param


@component("meeting")
class Meeting:
    """Offers a random tour. The caller then waits until a helper has come to its second problem."""

    folder: str = param("", "Where helpers leave their marks.")
    caller: int = param(0, "The process that called.")
    harm: str = param("", "What a helper does at that problem: crash or interrupt.")

    def apply(self, run):
        run.offer(run.problem.solution(run.rng.permutation(run.problem.size)))
        first, second = Path(self.folder, "first"), Path(self.folder, "second")
        if os.getpid() != self.caller:
            if not first.exists():
                return first.touch()
            if not second.exists():
                second.touch()
                if self.harm == "crash":
                    os._exit(7)
                if self.harm == "interrupt":
                    os.kill(self.caller, signal.SIGINT)
        while not run.should_stop and (self.harm == "interrupt" or not second.exists()):
            assert time.time() < first.parent.stat().st_mtime + 60, "no helper has come"
            time.sleep(0.005)
        return None
