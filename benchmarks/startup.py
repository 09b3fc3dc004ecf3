"""Time whole commands against `python -c "import numba"`.

python benchmarks/startup.py [INSTANCE]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REPEATS = 9
CAPITALS = str(Path(__file__).parents[1] / "examples" / "capitals.csv")


def seconds(command: list[str], **environment: str) -> float:
    started = time.perf_counter()
    # An installed package has its bytecode, so let an editable one keep its own too.
    environment = os.environ | environment | {"PYTHONDONTWRITEBYTECODE": ""}
    subprocess.run(command, check=True, capture_output=True, env=environment)
    return time.perf_counter() - started


def main(instance: str = CAPITALS) -> None:
    tourkit = str(Path(sys.executable).with_name("tourkit"))
    commands = {
        "import numba": [sys.executable, "-c", "import numba"],
        "--help": [tourkit, "--help"],
        "list": [tourkit, "list"],
        "solve": [tourkit, "solve", instance],
    }
    with tempfile.TemporaryDirectory() as cache:
        first = seconds(commands["solve"], NUMBA_CACHE_DIR=cache)
        # The commands take turns, so that a slow spell hits them alike.
        rounds = [
            [seconds(command, NUMBA_CACHE_DIR=cache) for command in commands.values()]
            for _ in range(REPEATS)
        ]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    for name, taken in [*zip(commands, medians, strict=True), ("first solve", first)]:
        print(f"{name:<13} {taken:6.2f} s  {taken / medians[0]:5.2f} times")


if __name__ == "__main__":
    main(*sys.argv[1:])
