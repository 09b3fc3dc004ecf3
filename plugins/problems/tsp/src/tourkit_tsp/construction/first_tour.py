"""A first tour where arcs are missing, which takes a search."""

from typing import Any

from tourkit.plugin import Run, component, param

_KICKS_A_NODE = 100


@component("first_tour", problems=["tsp"])
class FirstTour:
    """Seek any tour, even past a time limit that leaves too little time for that.

    Where arcs are missing, no constructor is sure to find one. It does nothing if there is a tour
    already, or more time than `seconds`.
    """

    seconds: float = param(5.0, "The time that the search may take.", low=0, high=3600)

    def apply(self, run: Run) -> None:
        if run.best is not None or run.time_left >= self.seconds:
            return
        problem: Any = run.problem
        search = run.overtime(seconds=self.seconds)
        # Only an order with a missing arc weighs more than this.
        search.target = problem.size * problem.costs.largest
        start = "greedy" if problem.costs.symmetric else "greedy | patching"
        search.execute(f"{start} | lin_kernighan(kicks={_KICKS_A_NODE * problem.size})")
        run.offer(search.best)
