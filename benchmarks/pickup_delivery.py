"""Pickup and delivery against the listed values, and against OR-Tools.

A heuristic run ends when it reaches the listed value, unless it races OR-Tools.
"""

from pathlib import Path
from statistics import mean

from harness import Bench, Task, main, race, spread, table, times

import tourkit

FAMILIES = (
    "blossom",
    "pi_sigma",
    "lifted_subtour",
    "generalized_order",
    "order_matching",
    "detour",
)


def listed(bench: Bench, folder: str, proven: str = "") -> dict[Path, float]:
    """The value of each file in a folder, the smallest instance first."""
    rows = bench.rows("pdtsp/grubhub_computed.csv" if folder == "Grubhub" else "pdtsp/known.csv")
    rows = [row for row in rows if row["file"].startswith(folder) and proven in row["proven"]]
    values = {bench.data / "pdtsp" / row["file"]: float(row["cost"]) for row in rows}
    return dict(sorted(values.items(), key=lambda item: (size(item[0]), item[0])))


def size(file: Path) -> int:
    return tourkit.read(file).size


def small(bench: Bench) -> None:
    grubhub = listed(bench, "Grubhub")
    twins = {path.stem: path for path in bench.data.glob("pdtsp/tsppdlib/**/*.tsp")}
    tsppdlib = {twins[path.stem]: value for path, value in grubhub.items()}
    dumitrescu = listed(bench, "Dumitrescu")
    race(
        bench,
        {"Dumitrescu": (dumitrescu, 1), "Grubhub": (grubhub, 0.1), "tsppdlib": (tsppdlib, 0.1)},
    )


def rbo00(bench: Bench) -> None:
    values = listed(bench, "RBO00")
    large = {file: value for file, value in values.items() if size(file) > 150}
    race(bench, {"RBO00": (values, 10), "above 150 nodes": (large, 10)})


def pdp_x(bench: Bench) -> None:
    race(bench, {"PDP-X, every fifth": (dict(list(listed(bench, "PDP-X").items())[4::5]), 60)})


def ortools(bench: Bench) -> None:
    values, rows = listed(bench, "PDP-X"), []
    for file in spread(list(values), 10):
        runs = bench.run(Task(file, pipeline, 10) for pipeline in ("auto", "ortools"))
        rows.append([file.stem, *(f"{run.gap(values[file]):.2f}" for run in runs)])
    table(["Instance", "`auto`", "`ortools`"], rows)


def prove(bench: Bench, pipeline: str, values: dict[Path, float], limit: float = 300) -> None:
    runs = bench.run(Task(file, pipeline, limit) for file in values)
    rows = [[r.task.file.stem, values[r.task.file], r.cost, r.bound, *times([r])[:1]] for r in runs]
    table(["Instance", "Listed", "Cost", "Bound", "Seconds"], rows)


def exact(bench: Bench) -> None:
    prove(bench, "exact", listed(bench, "Dumitrescu", "yes"))


def open_instances(bench: Bench) -> None:
    """Those that the paper leaves open."""
    prove(bench, "exact", listed(bench, "Dumitrescu", "no"))


def machado(bench: Bench) -> None:
    values = listed(bench, "Dumitrescu")
    prove(bench, "machado", {file: value for file, value in values.items() if size(file) <= 31})


def double_tour(bench: Bench) -> None:
    values = listed(bench, "Dumitrescu", "yes") | listed(bench, "Grubhub")
    runs = bench.run(Task(file, "double_tour(exact)") for file in values)
    ratios = [run.cost / values[run.task.file] for run in runs]
    table(["Instances", "Mean ratio", "Worst"], [[len(runs), mean(ratios), max(ratios)]])


def cuts(bench: Bench) -> None:
    """The root's gap on the instances of 20 requests, with each family beside the lazy ones."""
    values = {f: value for f, value in listed(bench, "Dumitrescu").items() if size(f) == 41}
    rows = []
    for more in "", *FAMILIES, ", ".join(FAMILIES):
        pipeline = f"auto | branch_and_cut(dfj, [subtour, precedence, {more}], nodes=0)"
        runs = bench.run(Task(file, pipeline) for file in values)
        gap = mean(100 - 100 * run.bound / values[run.task.file] for run in runs)
        rows.append([more, f"{gap:.2f}", times(runs)[0]])
    table(["Families", "Mean gap, %", "Mean s"], rows)


if __name__ == "__main__":
    suites = small, rbo00, pdp_x, ortools, exact, open_instances, machado, double_tour, cuts
    main(__doc__, {suite.__name__: suite for suite in suites})
