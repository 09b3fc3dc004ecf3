"""`auto` and `exact` against the listed values. `TOURKIT_DATA` holds `ringstar/` and `tsplib/`."""

import csv
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import tourkit

SUITES = {"auto": (200, 10), "exact": (76, 120)}
"""For each recipe the most nodes, and the seconds."""


def run(row: dict[str, str]) -> tuple[bool, float] | None:
    recipe, listed = sys.argv[1], float(row["cost"])
    file = Path(os.environ["TOURKIT_DATA"], "tsplib", row["file"])
    problem = tourkit.read(file, "ring_star", alpha=int(row["alpha"]))
    most, limit = SUITES[recipe]
    if problem.size > most:
        return None
    target = listed if recipe == "auto" else None
    result = tourkit.solve(problem, recipe, time_limit=limit, target=target, threads=1)
    print(file.stem, row["alpha"], listed, result.cost, result.bound, f"{result.seconds:.2f} s")
    return result.cost <= listed and (
        recipe == "auto" or result.status == "optimal"
    ), result.seconds


if __name__ == "__main__":
    known = Path(os.environ["TOURKIT_DATA"], "ringstar", "known.csv").read_text().splitlines()
    with ProcessPoolExecutor(2) as pool:
        met, seconds = zip(*filter(None, pool.map(run, csv.DictReader(known))), strict=True)
    print(
        f"{sum(met)} of {len(met)}; mean {sum(seconds) / len(met):.2f} s, most {max(seconds):.2f} s"
    )
