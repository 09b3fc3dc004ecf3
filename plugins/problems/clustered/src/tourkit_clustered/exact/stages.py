"""A proof for a handful of sets, which is a beam search for a few dozen."""

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_clustered.problem import Clustered

with lazy_imports():
    from tourkit_clustered.exact import subsets

_MOST_GROUPS, _MOST_NODES = 62, 1000


@component("dynamic_programming", problems=["clustered"], source="Malandraki and Dial 1996")
class DynamicProgramming:
    """Extend paths set by set, with the cheapest for each choice of sets, clusters and last node.

    It proves the optimum, with no LP solver, if the paths of each length fit in the `width`. Else
    it goes on with the most promising. A tour from an earlier stage rules many out.
    """

    width: int = param(100_000, "The most paths of one length.", low=1, high=10**7)

    def unsupported(self, problem: Clustered) -> str | None:
        sets, costs, penalty = len(problem.sets), problem.costs, problem.cluster_penalty
        if sets + len(problem.clusters) > _MOST_GROUPS or problem.size > _MOST_NODES:
            return f"it takes at most {_MOST_GROUPS} sets and clusters, and {_MOST_NODES} nodes"
        is_exact = not costs.integral or (costs.largest + penalty) * sets < 2**48
        return None if is_exact else "its costs are too large to add up exactly"

    def apply(self, run: Run) -> None:
        assert isinstance(run.problem, Clustered)
        subsets.search(run.problem, self.width, run)
