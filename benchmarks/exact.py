"""Time the proofs: one thread each, from the file alone, with no known optimum given.

    TOURKIT_DATA=folder python benchmarks/exact.py sweep --jobs 2

The folder has `tsplib/` and `atsp/`, each with a `known.csv` that the results are checked against.
The exit code is 1 if a bound or a proof contradicts it.
"""

import argparse
import csv
import os
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor, as_completed
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import tourkit

PRIZE = ["att532", "rat783", "pr1002"]
TEN = "att48 berlin52 st70 pr76 kroA100 eil101 bier127 ch150 d198 kroA200"
TUTORIAL = ["mtz_plain", "mtz_warm", "mtz_cuts", "lazy_plain", "lazy_cuts_warm"]
LIMITS = {"sweep": 120, "prize": 600, "cp-sat": 60, "tutorial": 60}


class Row(NamedTuple):
    file: Path
    pipeline: str
    proven: bool
    seconds: float
    wrong: bool


def known_optima() -> dict[Path, float]:
    folders = [Path(os.environ["TOURKIT_DATA"], name) for name in ("tsplib", "atsp")]
    return {
        folder / row["file"]: float(row["cost"])
        for folder in folders
        for row in csv.DictReader((folder / "known.csv").read_text().splitlines())
    }


def tasks(suite: str, files: list[Path]) -> list[tuple[Path, str]]:
    named = {file.stem: file for file in files}
    if suite == "sweep":
        small = [f for f in files if f.suffix == ".atsp" or tourkit.read(f).size <= 450]
        return [(file, "exact") for file in small]
    if suite == "prize":
        return [(named[name], "exact") for name in PRIZE]
    if suite == "cp-sat":
        return [(named[name], solver) for name in TEN.split() for solver in ("exact", "cp_sat")]
    recipes = dict.fromkeys(["belgium14", "ulysses22", "att48"], TUTORIAL)
    recipes |= dict.fromkeys(["bier127", "gr202"], TUTORIAL[2:])
    return [(named[name], recipe) for name in recipes for recipe in [*recipes[name], "exact"]]


def measure(file: Path, pipeline: str, limit: float, optimum: float) -> Row:
    result = tourkit.solve(file, pipeline, time_limit=limit, threads=1)
    wrong = (result.bound or 0) > optimum or (result.cost or optimum) < optimum
    print(
        f"{file.stem:<10} {pipeline:<15} {result.status:<9} cost {result.cost!s:>8} "
        f"bound {result.bound!s:>8} {result.seconds:8.2f} s{'  WRONG' * wrong}",
        flush=True,
    )
    return Row(file, pipeline, result.status == "optimal", result.seconds, wrong)


def summarize(rows: list[Row], limit: float) -> None:
    """A miss counts as the whole limit."""
    means = {}
    for pipeline, suffix in sorted({(row.pipeline, row.file.suffix) for row in rows}):
        own = [row for row in rows if (row.pipeline, row.file.suffix) == (pipeline, suffix)]
        missed = sorted(row.file.stem for row in own if not row.proven)
        means[pipeline] = statistics.geometric_mean(r.seconds if r.proven else limit for r in own)
        print(
            f"{pipeline} on {suffix}: {len(own) - len(missed)} of {len(own)} proven, "
            f"geometric mean {means[pipeline]:.2f} s; missed: {', '.join(missed) or 'none'}"
        )
    if "cp_sat" in means:
        print(f"exact is {means['cp_sat'] / means['exact']:.1f} times as fast as CP-SAT")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("suite", choices=LIMITS)
    parser.add_argument("--jobs", type=int, default=1, help="runs at once")
    parser.add_argument("--time-limit", type=float, help="seconds for each run")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="just these instances")
    options = parser.parse_args()
    if "TOURKIT_DATA" not in os.environ:
        parser.error("set TOURKIT_DATA to the folder that holds tsplib/ and atsp/")
    optima, limit = known_optima(), options.time_limit or LIMITS[options.suite]
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        runs = [
            pool.submit(measure, file, pipeline, limit, optima[file])
            for file, pipeline in tasks(options.suite, list(optima))
            if not options.only or file.stem in options.only
        ]
        rows = [run.result() for run in as_completed(runs)]
    summarize(rows, limit)
    return any(row.wrong for row in rows)


if __name__ == "__main__":
    sys.exit(main())
