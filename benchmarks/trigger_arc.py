"""Trigger arcs against the best known values, and against the paper's figures."""

import subprocess
import sys
import tempfile
from pathlib import Path

from harness import Bench, Task, main, peak_of, race, table, times

GUROBI = {"grf1": 101.70, "grf8": 223.43, "grf18": 355.55, "grf112": 50.93}
"""What the paper reaches in ten minutes."""
RECIPES = "cerrone_ilp", "trigger_lagrangian", "lp_annealing"


def listed(bench: Bench, *names: str) -> dict[Path, float]:
    paths = {path.name: path for path in bench.data.glob("tatsp/**/grf*.txt")}
    values = {paths[row["file"]]: float(row["cost"]) for row in bench.rows("tatsp/known.csv")}
    return {path: value for path, value in values.items() if not names or path.stem in names}


def auto(bench: Bench) -> None:
    race(bench, {"all": (listed(bench), 30)})


def gurobi(bench: Bench) -> None:
    runs = bench.run(Task(file, limit=5) for file in listed(bench, *GUROBI))
    table(
        ["Instance", "Paper", "`auto`"],
        [[r.task.file.stem, GUROBI[r.task.file.stem], r.cost] for r in runs],
    )


def compare(
    bench: Bench, files: dict[Path, float], pipelines: tuple[str, ...], limit: float
) -> None:
    runs = bench.run(Task(file, pipeline, limit) for file in files for pipeline in pipelines)
    rows = [[r.task.file.stem, r.task.pipeline, r.cost, r.bound, times([r])[0]] for r in runs]
    table(["Instance", "Pipeline", "Cost", "Bound", "Seconds"], rows)


def exact(bench: Bench) -> None:
    """All the instances of up to 32 nodes."""
    names = (f"grf{number}" for number in (1, 2, 3, 5, 6, *range(101, 107)))
    compare(bench, listed(bench, *names), ("exact",), 100)


def ideas(bench: Bench) -> None:
    pipelines = "exact", "auto | branch_and_cut(ordering)"
    compare(bench, listed(bench, "grf101", "grf5", "grf6"), pipelines, 30)


def recipes(bench: Bench) -> None:
    compare(bench, listed(bench, *GUROBI, "grf101", "grf129"), RECIPES, 20)


def largest(_: Bench) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file, generator = Path(folder, "large.txt"), "dense(relations=4_500_000)"
        options = "trigger_arc", "--nodes", "60", "--generator", generator, "-o", file
        subprocess.run([sys.executable, "-m", "tourkit", "generate", *options], check=True)
        peak_of(file, "--time-limit", "0")
        peak_of(file, "--time-limit", "30")


if __name__ == "__main__":
    main(
        __doc__, {suite.__name__: suite for suite in (auto, gurobi, exact, ideas, recipes, largest)}
    )
