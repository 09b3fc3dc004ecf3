"""A lower bound for instances that are too large to prove."""

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_tsp.problem import Tsp

with lazy_imports():
    from tourkit_tsp.exact import lower_bound


@component("held_karp", problems=["tsp"], source="Held and Karp 1971")
class HeldKarp:
    """Certify a lower bound by 1-trees, usually within 1 or 2% of the optimum.

    The ascent runs on near edges. The certificate weighs all edges, in O(n²) time and no matrix.
    """

    iterations: int = param(300, "Subgradient steps in each of a few rounds.", low=0, high=10**6)

    def apply(self, run: Run) -> None:
        assert isinstance(run.problem, Tsp)
        lower_bound.ascend(run.problem.graph, self.iterations, run)
