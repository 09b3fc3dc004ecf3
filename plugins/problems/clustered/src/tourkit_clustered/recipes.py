"""The best heuristic that we have, chosen by the instance's shape."""

from tourkit.plugin import Budget, component
from tourkit_clustered.problem import Clustered
from tourkit_clustered.stages import as_tsp
from tourkit_tsp import recipes as plain

_FEW_SETS = 30
"""Up to so many, one walk finds the optimum in less time than a population takes to found."""
_PATIENT_SECONDS = 20
"""What a run with no time limit plans to spend on breeding, at most."""


def _breeding_seconds(sets: int) -> float:
    """About how long one thread takes to bring the first population to its end."""
    return 5e-6 * sets**2


@component("auto", problems=["clustered"], bundle="clustered")
class Auto:
    """The best heuristic for the instance's shape and the time given.

    Clusters alone are a penalised TSP. Sets get ruin and recreate, and then a population if they
    have no clusters and there is time. A cluster penalty starts from a set cover.
    """

    def expand(self, problem: Clustered, budget: Budget) -> str:
        search = _search(problem, budget)
        if problem.costs.complete or budget.seconds is None:
            return search
        return f"first_tour({search}) | {search}"


def _search(problem: Clustered, budget: Budget) -> str:
    if not problem.has_choice:
        return f"penalised_tsp({plain.Auto().expand(as_tsp(problem), budget)})"
    start = "fewest_clusters" if problem.cluster_penalty else "random_insertion"
    sets, seconds = len(problem.sets), budget.seconds or _PATIENT_SECONDS
    has_time = _breeding_seconds(sets) < seconds * budget.threads**0.8
    if len(problem.clusters) > 1 or sets <= _FEW_SETS or not has_time:
        return f"{start} | ruin_recreate"
    breeding = "set_eax" if budget.seconds else "set_eax(rounds=2)"
    return f"{start} | ruin_recreate(steps=3, rounds=1) | {breeding}"
