"""Time whole commands against `python -c "import numba"`.

python benchmarks/startup.py berlin52.tsp
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REPEATS = 9


def seconds(command: list[str], **environment: str) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=os.environ | environment)
    return time.perf_counter() - started


def main(instance: str) -> None:
    tourkit = str(Path(sys.executable).with_name("tourkit"))
    commands = {
        "import numba": [sys.executable, "-c", "import numba"],
        "--help": [tourkit, "--help"],
        "list": [tourkit, "list"],
        "solve": [tourkit, "solve", instance],
    }
    with tempfile.TemporaryDirectory() as cache:
        print(f"first solve   {seconds(commands['solve'], NUMBA_CACHE_DIR=cache):6.2f} s")
        # The commands take turns, so that a slow spell hits them alike.
        rounds = [
            [seconds(command, NUMBA_CACHE_DIR=cache) for command in commands.values()]
            for _ in range(REPEATS)
        ]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    for name, median in zip(commands, medians, strict=True):
        print(f"{name:<13} {median:6.2f} s  {median / medians[0]:5.2f} times")


if __name__ == "__main__":
    main(*sys.argv[1:])
