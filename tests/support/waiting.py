"""Jobs that only an interruption ends. Each leaves a file that is named after its process."""

import os
import time
from pathlib import Path

from tourkit.plugin import component


@component("waiting")
class Waiting:
    """Offers a tour of four nodes, but only if it is interrupted within a minute."""

    def apply(self, run):
        Path(f"{os.getpid()}.waits").touch()
        for _ in range(6000):
            if run.interrupted:
                run.offer(run.problem.solution([0, 2, 1, 3]))
                return
            time.sleep(0.01)


def hang(_job):
    Path(f"{os.getpid()}.hangs").touch()
    time.sleep(600)
