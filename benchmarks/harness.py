"""What the variants' benchmarks share: runs in parallel that resume, a second opinion, and tables.

`TOURKIT_DATA` names the folder of instances. If `TOURKIT_REFEREE` names a Python file with a
function `verify(path, result)`, that scores every solution too, and raises if it is wrong.
"""

import argparse
import csv
import json
import os
import runpy
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import asdict, dataclass, field
from multiprocessing import get_context
from pathlib import Path
from statistics import mean
from typing import Any, TypeVar

import tourkit
from tourkit.plugin import now

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Task:
    """One run on one thread. `options` go to the reader."""

    file: Path
    pipeline: str = "auto"
    limit: float | None = None
    target: float | None = None
    seed: int = 0
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def key(self) -> str:
        return json.dumps(asdict(self) | {"file": self.file.parts[-2:]}, sort_keys=True)


@dataclass(frozen=True)
class Outcome:
    task: Task
    status: str
    cost: float | None
    bound: float | None
    seconds: float
    solution: dict[str, Any]
    """As `solve --json` prints it."""

    def reaches(self, value: float) -> bool:
        return self.cost is not None and self.cost <= value + 1e-6

    def gap(self, value: float) -> float:
        """In per cent; `inf` with no solution."""
        return float("inf") if self.cost is None else 100 * (self.cost - value) / value


class Bench:
    """Carries out tasks as the command line asks."""

    def __init__(self, options: argparse.Namespace, pool: ProcessPoolExecutor) -> None:
        self.options, self._pool = options, pool
        self._done: dict[str, Any] = {}
        self.data = Path(os.environ["TOURKIT_DATA"])

    def rows(self, table: str) -> list[dict[str, str]]:
        """The rows of a CSV file under `data`."""
        return list(csv.DictReader((self.data / table).read_text().splitlines()))

    def run(self, tasks: Iterable[Task]) -> list[Outcome]:
        """The outcomes in the tasks' order, of those that `--only` leaves."""
        options, store = self.options, self.options.results
        chosen = [
            Task(**vars(task) | {"limit": options.time_limit or task.limit})
            for task in tasks
            if not options.only or any(part in task.file.name for part in options.only)
        ]
        lines = store.read_text().splitlines() if store and store.exists() else []
        done = self._done
        done.update(map(json.loads, lines))
        waiting = {task.key: task for task in chosen if task.key not in done}
        running = {self._pool.submit(_solve, task): key for key, task in waiting.items()}
        for run in as_completed(running):
            done[key := running[run]] = run.result()
            if store:
                with store.open("a") as file:
                    print(json.dumps([key, done[key]]), file=file)
        figures = "status", "cost", "bound", "seconds"
        return [Outcome(t, *(done[t.key][name] for name in figures), done[t.key]) for t in chosen]


def _solve(task: Task) -> dict[str, Any]:
    began = now()
    problem = tourkit.read(task.file, **task.options)
    reading = now() - began
    limit = task.limit and max(0.0, task.limit - reading)
    result = tourkit.solve(
        problem, task.pipeline, time_limit=limit, target=task.target, seed=task.seed, threads=1
    ).to_dict()
    result["seconds"] += reading
    if result["cost"] is not None and (referee := os.environ.get("TOURKIT_REFEREE")):
        runpy.run_path(referee)["verify"](task.file, result)
    figures = " ".join(f"{name} {result[name]}" for name in ("status", "cost", "bound"))
    print(f"{task.file.name} {task.pipeline}: {figures} {result['seconds']:.2f} s", file=sys.stderr)
    return result


def race(bench: Bench, groups: Mapping[str, tuple[Mapping[Path, float], float]]) -> None:
    """A row for each group of files, which `auto` runs until it has their values or its limit."""
    rows, beaten = [], {}
    for name, (values, limit) in groups.items():
        runs = bench.run(Task(file, limit=limit, target=value) for file, value in values.items())
        gaps = {run.task.file.stem: run.gap(run.task.target) for run in runs}
        missed = [f"{file} {gap:.2f}" for file, gap in gaps.items() if gap > 1e-7]
        reached, gap = f"{len(runs) - len(missed)} of {len(runs)}", f"{mean(gaps.values()):.3f}"
        rows.append([name, limit, reached, gap, *times(runs), ", ".join(missed)])
        beaten |= {r.task.file.stem: r for r in runs if gaps[r.task.file.stem] < -1e-7}
    table(["Instances", "Limit, s", "Reached", "Mean gap, %", "Mean s", "Most s", "Missed"], rows)
    table(["Beaten", "Listed", "Cost"], [[n, r.task.target, r.cost] for n, r in beaten.items()])


def peak_of(file: Path, *options: str) -> None:
    """Solve a file on one thread of a new process, and print the result with its peak memory."""
    command = sys.executable, "-m", "tourkit", "solve", file, "--json", "--threads", "1", *options
    child = subprocess.Popen(command, stdout=subprocess.PIPE)
    result, usage = json.load(child.stdout), os.wait4(child.pid, 0)[2]
    row = [file.stem, result["cost"], f"{result['seconds']:.1f}", usage.ru_maxrss // 1024]
    table(["Instance", "Cost", "Seconds", "Peak memory, MB"], [row])


def times(runs: Sequence[Outcome]) -> list[str]:
    """The mean and the most seconds."""
    return [f"{measure(run.seconds for run in runs):.2f}" for measure in (mean, max)]


def spread(items: Sequence[_Item], count: int) -> list[_Item]:
    """So many items at even steps, with the first and the last."""
    if count >= len(items):
        return list(items)
    return [items[round(step * (len(items) - 1) / (count - 1))] for step in range(count)]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table."""
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join("" if cell is None else str(cell) for cell in row), "|")
    print()


def main(description: str | None, suites: Mapping[str, Callable[[Bench], None]]) -> None:
    """Run the suites that the command line names."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("suites", nargs="+", choices=suites)
    parser.add_argument("--jobs", type=int, default=1, help="runs at once")
    parser.add_argument("--results", type=Path, help="store runs here, and skip those stored")
    parser.add_argument("--time-limit", type=float, help="seconds for each run, for a quick try")
    parser.add_argument("--only", nargs="+", metavar="TEXT", help="just files with such names")
    options = parser.parse_args()
    if "TOURKIT_DATA" not in os.environ:
        parser.error("set TOURKIT_DATA to the folder of instances")
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        for name in options.suites:
            suites[name](Bench(options, pool))
