"""A proof for a handful of nodes, and a lower bound for instances that are too large to prove."""

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_tsp.problem import Tsp

with lazy_imports():
    from tourkit_tsp.exact import lower_bound, subsets

_MOST_NODES = 22
"""The table of so many takes half a gigabyte."""


@component("dynamic_programming", problems=["tsp"], source="Bellman 1962; Held and Karp 1962")
class DynamicProgramming:
    """Prove the optimum over the subsets of the nodes. Each further node doubles the time.

    Ten nodes take microseconds, and eighteen under a tenth of a second. It needs no LP solver.
    """

    def unsupported(self, problem: Tsp) -> str | None:
        if problem.size > _MOST_NODES:
            return f"it takes at most {_MOST_NODES} nodes"
        is_exact = not problem.costs.integral or problem.costs.largest * problem.size < 2**53
        return None if is_exact else "its costs are too large to add up exactly"

    def apply(self, run: Run) -> None:
        assert isinstance(run.problem, Tsp)
        subsets.prove(run.problem, run)


@component("held_karp", problems=["tsp"], source="Held and Karp 1971")
class HeldKarp:
    """Certify a lower bound by 1-trees, usually within 1 or 2% of the optimum.

    The ascent runs on near edges. The certificate weighs all edges, in O(n²) time and no matrix.
    """

    iterations: int = param(300, "Subgradient steps in each of a few rounds.", low=0, high=10**6)

    def apply(self, run: Run) -> None:
        assert isinstance(run.problem, Tsp)
        lower_bound.ascend(run.problem.graph, self.iterations, run)
