"""The ring star problem of `contrib/` against the listed values."""

from harness import Bench, Task, main, table, times

import tourkit


def listed(bench: Bench, recipe: str, most_nodes: int, limit: float) -> None:
    values = {}
    for row in bench.rows("ringstar/known.csv"):
        if tourkit.read(file := bench.data / "tsplib" / row["file"]).size <= most_nodes:
            values[file, int(row["alpha"])] = float(row["cost"])
    runs = bench.run(
        Task(file, recipe, limit, value if recipe == "auto" else None, 0, options)
        for (file, alpha), value in values.items()
        for options in [{"problem": "ring_star", "alpha": alpha}]
    )
    reached = sum(run.reaches(values[run.task.file, run.task.options["alpha"]]) for run in runs)
    row = [recipe, len(runs), reached, sum(run.status == "optimal" for run in runs), *times(runs)]
    table(["Recipe", "Cases", "Reached", "Proved", "Mean s", "Most s"], [row])


def auto(bench: Bench) -> None:
    listed(bench, "auto", most_nodes=200, limit=10)


def exact(bench: Bench) -> None:
    listed(bench, "exact", most_nodes=76, limit=120)


if __name__ == "__main__":
    main(__doc__, {"auto": auto, "exact": exact})
