"""First tours."""

from __future__ import annotations

from tourkit.plugin import Run, Solution, component, lazy_imports, param
from tourkit_clustered.problem import Clustered

with lazy_imports():
    from tourkit_clustered.construction import insertion, routes, set_cover


@component("random_insertion", problems=["clustered"])
class RandomInsertion:
    """Insert the sets in random order, each at its cheapest node and place."""

    def construct(self, problem: Clustered, run: Run) -> Solution | None:
        return insertion.by_insertion(problem, run)


@component("cluster_routes", problems=["clustered"], source="Silva Junior et al. 2019")
class ClusterRoutes:
    """Build a cycle in each cluster through all the sets that it meets, and join the cycles.

    Each is opened at its longest edge and inserted between two clusters. The sets that it visits
    are then dropped from the cycles that remain.
    """

    alpha: float = param(
        0.0, "The share of the best sets, and cycles, that the next is drawn from.", low=0, high=1
    )

    def construct(self, problem: Clustered, run: Run) -> Solution | None:
        return routes.build(problem, self.alpha, run)


@component("fewest_clusters", problems=["clustered"], source="Gao, Yao, Weise and Li 2015")
class FewestClusters:
    """Seek the fewest clusters that meet every set, and insert the sets at nodes of those.

    That is a set cover. The search swaps clusters, and weighs a set up while it is not covered.
    """

    patience: int = param(
        200, "Swaps without a smaller cover, for each cluster.", low=0, high=10**9
    )

    def construct(self, problem: Clustered, run: Run) -> Solution | None:
        return insertion.by_insertion(
            problem, run, set_cover.small_cover(problem, self.patience, run)
        )


def best_constructor(problem: Clustered) -> str:
    """Under a penalty the cheapest tours visit a minimum set cover, which local search misses."""
    return "fewest_clusters" if problem.cluster_penalty else "random_insertion"
