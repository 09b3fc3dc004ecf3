"""`auto` of this environment against that of another, such as the last release's, side by side.

python benchmarks/regression.py /path/to/other/.venv/bin/python [SET ...]

Both solve the same instance with the same seed at the same time, on one thread each. From each set
it takes instances at even steps by file size. `TOURKIT_DATA` names the folder of instances.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean, mean

from harness import spread, table

SETS = {
    "tsplib": "tsplib/*.tsp",
    "atsp": "atsp/*.atsp",
    "ctsp": "ctsp/*.clt",
    "gtsp": "gtsp/*.gtsp",
    "tctsp": "tctsp/*-*.txt",
    "rbo": "pdtsp/RBO00/*/*.[Pp][Dd][Tt]",
    "pdp-x": "pdtsp/PDP-X/*.pdt",
    "tspd": "tspd/pli*",
    "tatsp": "tatsp/grf*",
}
WORKER = """
import json, sys, tourkit
for line in sys.stdin:
    file, limit, seed = json.loads(line)
    result = tourkit.solve(file, time_limit=limit, seed=seed, threads=1)
    found = [(each.seconds, each.cost) for each in result.history if each.cost is not None]
    print(json.dumps(found), flush=True)
"""
History = list[tuple[float, float]]


def solve(workers: list[subprocess.Popen], file: Path, limit: float, seed: int) -> list[History]:
    for worker in workers:
        print(json.dumps([str(file), limit, seed]), file=worker.stdin, flush=True)
    return [json.loads(worker.stdout.readline()) for worker in workers]


def compare(ours: History, theirs: History) -> tuple[float, float]:
    """By how many per cent our cost is higher, and our time over theirs to the higher cost."""
    costs = ours[-1][1], theirs[-1][1]
    times = [next(at for at, cost in each if cost <= max(costs)) for each in (ours, theirs)]
    return 100 * (costs[0] / costs[1] - 1), times[0] / times[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="the interpreter of the other environment")
    parser.add_argument("sets", nargs="*", default=SETS, help=", ".join(SETS))
    parser.add_argument("--instances", type=int, default=6, help="from each set")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--time-limit", type=float, default=3)
    options = parser.parse_args()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    workers = [
        subprocess.Popen([p, "-c", WORKER], **pipes) for p in (sys.executable, options.python)
    ]
    rows = []
    for name in options.sets:
        files = Path(os.environ["TOURKIT_DATA"]).glob(SETS[name])
        pairs = []
        for file in spread(sorted(files, key=lambda f: (f.stat().st_size, f)), options.instances):
            for seed in range(options.seeds):
                pairs.append(compare(*solve(workers, file, options.time_limit, seed)))
                print(file.name, seed, *(f"{each:.3f}" for each in pairs[-1]), file=sys.stderr)
        excesses, ratios = zip(*pairs, strict=True)
        counts = [sum(excess * sign > 0 for excess in excesses) for sign in (-1, 1)]
        figures = f"{mean(excesses):+.3f}", f"{geometric_mean(ratios):.2f}"
        rows.append([name, len(pairs), *counts, *figures])
    for worker in workers:
        worker.communicate()
    table(["Set", "Runs", "Better", "Worse", "Cost, %", "Time to the same cost"], rows)


if __name__ == "__main__":
    main()
