"""The tours that populations start from."""

from __future__ import annotations

from collections.abc import Sequence

from tourkit.jit import Ints
from tourkit.plugin import Run, Solution, Stage
from tourkit_graph.kernels.undirected import Undirected


def found(recipes: Sequence[Stage], count: int, view: Undirected, run: Run) -> list[Ints]:
    """The tours of so many runs, which take the recipes in turn. A run may find none."""
    nurseries = [run.nested(threads=1) for _ in range(count)]
    turns = iter(range(count))

    def work(most: int = count) -> None:
        for _, turn in zip(range(most), turns, strict=False):
            if not run.should_stop or (turn == 0 and run.best is None):
                nurseries[turn].execute(recipes[turn % len(recipes)])

    # The first of each sort works out what the others share.
    work(len(recipes))
    run.together([work] * run.threads)
    solutions: list[Solution] = [each.best for each in nurseries if each.best is not None]
    run.offer(min(solutions, key=lambda solution: solution.cost, default=None))
    return [view.from_graph(solution.tour) for solution in solutions]
