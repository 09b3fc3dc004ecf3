"""Whether an outsider's parts run as fast as ours. It fails if one is below 80% of our rate.

python benchmarks/sharing.py

The move is the tutorial's, taken from its listings. Each pair takes turns on a generated instance,
on one thread, and the median ratio of their moves a second of CPU time counts.
"""

import argparse
import importlib
import re
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from harness import table

from tourkit.plugin import Problem, Progress, Run, Stage, component, generic, param
from tourkit.testing import samples
from tourkit_tsp import TwoOpt

SIZES = {"tsp": 1000, "clustered": 200, "pickup_delivery": 101, "drone": 50, "trigger_arc": 50}
TUTORIAL = Path(__file__).parents[1] / "docs/new-plugin.md"
LEAST_RATIO = 0.8

Walk = Callable[..., Stage]
"""Makes a stage of so many `steps`."""


@component("plain_metropolis")
class PlainMetropolis:
    """The rule of `annealing`, so that both walks accept as many moves."""

    start: float = param(0.3, "The first temperature, in mean edges.")
    end: float = param(0.01, "The last.")

    def threshold(self, progress: Progress) -> float:
        temperature = self.start * (self.end / self.start) ** progress.fraction
        return progress.current + temperature * progress.mean_edge * progress.rng.exponential()


def tutorial_move(folder: Path) -> Any:
    """The tutorial's neighborhood, from a package that is written into the folder."""
    listings = re.findall(r"```python\n# src/(\S+)\n(.*?)```", TUTORIAL.read_text("utf-8"), re.S)
    for path, code in [("sweep/__init__.py", ""), *listings]:
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(code, "utf-8")
    sys.path.insert(0, str(folder))
    return importlib.import_module("sweep.reversal").Reversal()


def compare(problem: Problem, walks: list[Walk], seconds: float, rounds: int) -> list[float]:
    """The median rate of each of two walks, and the median ratio of the first to the second."""
    first = Run(problem, threads=1)
    start = first.state().solution()

    def rate(walk: Walk, steps: int, seed: int = 0) -> float:
        run, stage = Run(problem, seed=seed, threads=1), walk(steps=steps)
        run.offer(start)
        began = time.process_time()
        run.execute(stage)
        return steps / (time.process_time() - began)

    for walk in walks:
        rate(walk, 1000)  # It compiles.
    steps = 20_000
    for _ in range(2):
        steps = int(rate(walks[1], steps) * seconds)
    rates = [[rate(walk, steps, seed) for walk in walks] for seed in range(rounds)]
    return [*map(median, zip(*rates, strict=True)), median(a / b for a, b in rates)]


def main(folder: Path) -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=0.8, help="for each walk")
    parser.add_argument("--rounds", type=int, default=5, help="turns of each pair")
    parser.add_argument("--only", nargs="+", choices=SIZES, default=SIZES, help="problems")
    options, rows, passed = parser.parse_args(), [], True
    for family in options.only:
        problem = samples(family, SIZES[family])[0]
        annealing = partial(generic, "annealing", problem)
        plain = partial(generic, "walk", problem, accept=PlainMetropolis())
        pairs = {"plain criterion": [plain, annealing]}
        if family == "tsp":
            moves = tutorial_move(folder), TwoOpt()
            pairs["compiled move"] = [partial(annealing, moves=[move]) for move in moves]
        for part, walks in pairs.items():
            outside, ours, ratio = compare(problem, walks, options.seconds, options.rounds)
            rows.append([part, family, problem.size, int(outside), int(ours), f"{ratio:.0%}"])
            passed &= ratio >= LEAST_RATIO
    table(["Outside part", "Problem", "Nodes", "Its moves a second", "Ours", "Ratio"], rows)
    return passed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not main(Path(scratch)))
