"""The best heuristic that we have, chosen by the instance's shape."""

from tourkit.plugin import Budget, component
from tourkit_clustered.problem import Clustered


@component("auto", problems=["clustered"], bundle="clustered")
class Auto:
    """The best heuristic for the instance's shape."""

    def expand(self, problem: Clustered, budget: Budget) -> str:
        start = "fewest_clusters" if problem.cluster_penalty else "random_insertion"
        return f"{start} | ruin_recreate"
