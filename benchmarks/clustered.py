"""Clustered, generalized and tabu clustered tours against their listed values.

A heuristic run ends when it reaches the listed value, so its seconds are the time to get there.
"""

import sys
from pathlib import Path

from harness import Bench, Task, main, peak_of, race, spread, table, times

import tourkit

FEWEST_CLUSTERS = {"13i": 10, "16i": 10, "17i": 10, "19i": 20}
"""For the tabu clustered instances with no known optimum, from their SOURCE.txt."""
RECIPES = ("auto", "reactive_grasp", "grasp_rvnd", "ils_rvnd", "tabu_compact", "tabu_lazy")


def listed(bench: Bench) -> dict[str, float]:
    tables = "ctsp/computed.csv", "ctsp/known.csv", "gtsp/known.csv"
    values = {row["file"]: float(row["cost"]) for each in tables for row in bench.rows(each)}
    tabu = [row for row in bench.rows("tctsp/computed.csv") if row["distance"] == "nint"]
    return values | {row["file"]: float(row["optimal_penalised_cost"]) for row in tabu}


def group(bench: Bench, name: str) -> list[str]:
    rows = bench.rows("ctsp/thesis_names.csv")
    return [f"ctsp/{row['file']}" for row in rows if row["group"] == name]


def generalized_files(bench: Bench, least: int, most: int) -> list[str]:
    files = [f"gtsp/{row['file']}" for row in bench.rows("gtsp/known.csv")]
    sizes = {file: tourkit.read(bench.data / file).size for file in files}
    return sorted((file for file in files if least <= sizes[file] <= most), key=sizes.get)


def tabu_files(bench: Bench, solved: bool) -> list[str]:
    paths = sorted(bench.data.glob("tctsp/*i-*.txt"))
    return [f"tctsp/{path.name}" for path in paths if (path.name[:3] in FEWEST_CLUSTERS) != solved]


def valued(bench: Bench, files: list[str]) -> dict[Path, float]:
    values = listed(bench)
    return {bench.data / file: values[Path(file).name] for file in files}


def clustered(bench: Bench) -> None:
    limits = {"small": 1, "medium": 20, "large": 120}
    race(
        bench, {name: (valued(bench, group(bench, name)), limit) for name, limit in limits.items()}
    )


def generalized(bench: Bench) -> None:
    small = valued(bench, generalized_files(bench, 1, 500))
    medium = valued(bench, generalized_files(bench, 501, 1500))
    race(bench, {"up to 500 nodes": (small, 5), "501 to 1500 nodes": (medium, 30)})


def tabu(bench: Bench) -> None:
    race(bench, {"with a known optimum": (valued(bench, tabu_files(bench, True)), 2)})
    rows = []
    for run in bench.run(Task(bench.data / file, limit=2) for file in tabu_files(bench, False)):
        file, length = run.task.file, run.solution["length"]
        visited = round((run.cost - length) / tourkit.read(file).cluster_penalty)
        rows.append([file.stem, FEWEST_CLUSTERS[file.name[:3]], visited, length])
    table(["Instance", "Fewest clusters", "Visited", "Length"], rows)


def memory(bench: Bench) -> None:
    peak_of(bench.data / generalized_files(bench, 1, sys.maxsize)[-1], "--time-limit", "30")


def exact(bench: Bench) -> None:
    values, rows = listed(bench), []
    groups = {
        "small clustered": group(bench, "small"),
        "generalized, up to 150 nodes": generalized_files(bench, 1, 150),
        "tabu clustered, with a known optimum": tabu_files(bench, True),
    }
    for name, files in groups.items():
        runs = bench.run(Task(bench.data / file, "exact", 120) for file in files)
        proved = sum(r.status == "optimal" and r.reaches(values[r.task.file.name]) for r in runs)
        rows.append([name, f"{proved} of {len(runs)}", *times(runs)])
    table(["Instances", "Proved", "Mean s", "Most s"], rows)


def open_tabu(bench: Bench) -> None:
    runs = bench.run(Task(bench.data / file, "exact", 120) for file in tabu_files(bench, False))
    rows = [[r.task.file.stem, r.status, r.cost, r.bound, f"{r.seconds:.0f}"] for r in runs]
    table(["Instance", "Status", "Cost", "Bound", "Seconds"], rows)


def recipes(bench: Bench) -> None:
    """The gap in per cent after 5 s, on three instances of each kind at even steps."""
    values = listed(bench)
    kinds = group(bench, "medium"), generalized_files(bench, 100, 500), tabu_files(bench, True)
    paths = [bench.data / file for files in kinds for file in spread(files, 3)]
    rows = []
    for path in paths:
        runs = bench.run(Task(path, recipe, 5, values[path.name]) for recipe in RECIPES)
        rows.append([path.stem, *(f"{run.gap(run.task.target):.2f}" for run in runs)])
    table(["Instance", *(f"`{recipe}`" for recipe in RECIPES)], rows)


if __name__ == "__main__":
    suites = clustered, generalized, tabu, memory, exact, open_tabu, recipes
    main(__doc__, {suite.__name__: suite for suite in suites})
