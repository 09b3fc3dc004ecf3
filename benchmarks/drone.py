"""Truck and drone against the known optima under both launch rules, and against our own bounds."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from harness import Bench, Task, main, peak_of, table, times

RULES = {"launch from the start": {}, "the paper's": {"launch_from_start": False}}


def files(bench: Bench, *sizes: int) -> list[Path]:
    return [path for size in sizes for path in sorted(bench.data.glob(f"tspd/pli1_{size}_*"))]


def listed(bench: Bench, rule: str) -> dict[str, tuple[float, bool]]:
    """Each file's value, and whether it is proven."""
    if RULES[rule]:
        rows = [row for row in bench.rows("tspd/report_results.csv") if row["objective"]]
        return {
            r["file"]: (float(r["objective"]), r["optimal_without_s_launch"] == "yes") for r in rows
        }
    rows = bench.rows("tspd/computed_with_s_launch.csv")
    return {row["file"]: (float(row["cost"]), row["proven"] == "yes") for row in rows}


def small(bench: Bench) -> None:
    """`exact`, and then `auto` until it has the same cost."""
    rows = []
    for rule, options in RULES.items():
        values, paths = listed(bench, rule), files(bench, 10, 30, 50, 100)
        proofs = bench.run(Task(path, "exact", 120, options=options) for path in paths)
        runs = bench.run(
            Task(each.task.file, "auto", 5, each.cost, options=options) for each in proofs
        )
        pairs = [(each.cost, *values[each.task.file.name]) for each in proofs]
        agreeing = sum(cost == value or (cost < value and not sure) for cost, value, sure in pairs)
        proved = sum(each.status == "optimal" for each in proofs)
        reached = sum(run.reaches(run.task.target) for run in runs)
        rows.append([rule, len(proofs), proved, agreeing, *times(proofs), reached, *times(runs)])
    timing = "Mean s", "Most s"
    table(["Rule", "Instances", "Proved", "Agree", *timing, "`auto` reaches", *timing], rows)


def feasible(bench: Bench) -> None:
    runs = bench.run(Task(path, limit=10, target=1e15) for path in files(bench, 500, 1000))
    solved = sum(run.cost is not None for run in runs)
    table(["Instances", "Solved", "Mean s", "Most s"], [[len(runs), solved, *times(runs)]])


def large(bench: Bench) -> None:
    """For each size and drone cost, one instance, each with another seed."""
    paths = [*files(bench, 500)[::5], *files(bench, 1000)[::5]]
    runs = bench.run(Task(path, limit=60) for path in paths)
    bounds = [each.bound for each in bench.run(Task(path, "exact", 120) for path in paths)]
    gaps = [run.gap(bound) for run, bound in zip(runs, bounds, strict=True)]
    rows = zip(runs, bounds, gaps, strict=True)
    cells = [[run.task.file.name, run.cost, bound, f"{gap:.2f}"] for run, bound, gap in rows]
    table(
        ["Instance", "`auto`", "Bound", "Gap, %"], [*cells, ["mean", "", "", f"{mean(gaps):.2f}"]]
    )


def romero(bench: Bench) -> None:
    rows, values = [], listed(bench, "launch from the start")
    for recipe, limit in ("romero_ilp", 300), ("romero_lagrangian", 5):
        runs = bench.run(Task(path, recipe, limit) for path in files(bench, 10, 30))
        optima = [values[run.task.file.name][0] for run in runs]
        pairs = list(zip(runs, optima, strict=True))
        above = mean(run.gap(optimum) for run, optimum in pairs)
        below = [100 - 100 * run.bound / optimum for run, optimum in pairs]
        proved = sum(run.status == "optimal" for run in runs)
        rows.append(
            [recipe, proved, f"{above:.2f}", f"{mean(below):.2f}", min(below), *times(runs)]
        )
    table(
        ["Recipe", "Proved", "Cost above, %", "Bound below, %", "Least", "Mean s", "Most s"], rows
    )


def memory(_: Bench) -> None:
    with tempfile.TemporaryDirectory() as folder:
        options = "drone", "--nodes", "10000", "-o", (file := Path(folder, "large.txt"))
        subprocess.run([sys.executable, "-m", "tourkit", "generate", *options], check=True)
        peak_of(file, "--time-limit", "30")


if __name__ == "__main__":
    main(__doc__, {suite.__name__: suite for suite in (small, feasible, large, romero, memory)})
