"""The program in which LKH runs. It holds the GIL, hears no signal and may call `exit`."""

import ctypes
import signal
import sys
from pathlib import Path

from elkai import _elkai  # type: ignore[import-untyped]

_PR_SET_PDEATHSIG = 1

if __name__ == "__main__":
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    print("ready", flush=True)
    if parameters := sys.stdin.read():
        tour = _elkai.solve_problem(parameters, Path("instance").read_text())
        Path("answer").write_text(" ".join(map(str, tour)))
