"""The best heuristic that we have, chosen by the instance's shape."""

from tourkit.plugin import Budget, component
from tourkit_clustered.penalised import as_tsp
from tourkit_clustered.problem import Clustered
from tourkit_tsp import recipes as plain


@component("auto", problems=["clustered"], bundle="clustered")
class Auto:
    """The best heuristic for the instance's shape."""

    def expand(self, problem: Clustered, budget: Budget) -> str:
        if not problem.has_choice:
            return f"penalised_tsp({plain.Auto().expand(as_tsp(problem), budget)})"
        start = "fewest_clusters" if problem.cluster_penalty else "random_insertion"
        return f"{start} | ruin_recreate"
