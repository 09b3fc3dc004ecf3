"""The best heuristic that we have."""

from tourkit.plugin import Budget, component
from tourkit_tsp.problem import Tsp


@component("auto", problems=["tsp"], bundle="tsp")
class Auto:
    """The best heuristic for the instance's size and the time given."""

    def expand(self, problem: Tsp, budget: Budget) -> str:
        return "greedy | lin_kernighan"
