"""Calls of `tourkit.solve` on small random instances, one thread, against LKH as elkai calls it.

python benchmarks/small.py tsp variants

`variants` times 20 stops of each other problem against the TSP's, and counts their optima.
"""

import argparse
import time
from collections.abc import Callable
from statistics import mean
from typing import Any

import elkai
import numpy as np
from harness import table

import tourkit
from tourkit.testing import samples

SIZES = 10, 20, 30, 50, 100, 200
VARIANTS = {"clustered": 100, "pickup_delivery": 100, "drone": 100, "trigger_arc": 20}
"""How many instances each gets. A proof for trigger arcs takes seconds."""
SEED = 7000
"""No default was chosen on the instances from here on."""


def timed(call: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    began = time.perf_counter()
    outcome = call(*arguments)
    return 1000 * (time.perf_counter() - began), outcome


def points(size: int, number: int) -> np.ndarray:
    """So far apart that elkai's rounding of the distances is of no account."""
    return np.random.default_rng([SEED + number, size]).random((size, 2)) * 100_000


def by_tourkit(instance: object) -> tourkit.Result:
    return tourkit.solve(instance, threads=1)


def by_elkai(places: np.ndarray) -> list[int]:
    return elkai.Coordinates2D(dict(enumerate(places.tolist()))).solve_tsp()


def tsp(count: int = 40) -> None:
    rows = []
    for size in SIZES:
        by_tourkit(points(size, -1))
        ours, theirs, excesses, proofs = [], [], [], 0
        for number in range(count):
            places = points(size, number)
            our_time, result = timed(by_tourkit, places)
            their_time, tour = timed(by_elkai, places)
            ours.append(our_time)
            theirs.append(their_time)
            excesses.append(result.cost / np.hypot(*np.diff(places[tour], axis=0).T).sum() - 1)
            proofs += result.status == "optimal"
        times = (f"{each:.2f}" for each in (mean(ours), mean(theirs), mean(ours) / mean(theirs)))
        rows.append([size, *times, f"{100 * mean(excesses):+.4f}", proofs])
    table(["Nodes", "tourkit, ms", "elkai, ms", "Ratio", "Cost, %", "Proven"], rows)


def variants() -> None:
    """The instances come from each problem's generators in turn."""
    rows = []
    for problem, count in VARIANTS.items():
        drawn = [samples(problem, 20, SEED + number) for number in range(-1, count)]
        for warm_up in (points(20, -1), *drawn.pop(0)):
            by_tourkit(warm_up)
        instances = [each[number % len(each)] for number, each in enumerate(drawn)]
        plain = [timed(by_tourkit, points(20, number))[0] for number in range(count)]
        times, results = zip(*(timed(by_tourkit, each) for each in instances), strict=True)
        proofs = [tourkit.solve(each, exact=True, time_limit=15, threads=1) for each in instances]
        matches = [
            result.cost <= proof.cost + 1e-9 * abs(proof.cost)
            for result, proof in zip(results, proofs, strict=True)
            if proof.status == "optimal"
        ]
        ratio = mean(times) / mean(plain)
        rows.append(
            [problem, f"{mean(times):.2f}", f"{ratio:.1f}", count, len(matches), sum(matches)]
        )
    table(["Problem", "ms", "Times the TSP's", "Instances", "Proven", "Matched"], rows)


if __name__ == "__main__":
    suites = {"tsp": tsp, "variants": variants}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="+", choices=suites)
    for name in parser.parse_args().suites:
        suites[name]()
