"""A proof for a handful of nodes, which is a beam search for a few dozen."""

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_drone.problem import SMALL, Drone

with lazy_imports():
    from tourkit_drone.exact import subsets


@component("dynamic_programming", problems=["drone"], source="Malandraki and Dial 1996")
class DynamicProgramming:
    """Extend the truck's paths node by node, with the cheapest for each subset and last node.

    It proves the optimum, with no LP solver, if the paths of each length fit in the `width`. Else
    it goes on with the most promising. A solution from an earlier stage rules many out.
    """

    width: int = param(100_000, "The most paths of one length.", low=1, high=10**7)

    def unsupported(self, problem: Drone) -> str | None:
        if problem.size > SMALL:
            return f"it takes at most {SMALL} nodes"
        is_exact = not problem.network.integral or problem.network.largest * problem.size < 2**48
        return None if is_exact else "its costs are too large to add up exactly"

    def apply(self, run: Run) -> None:
        assert isinstance(run.problem, Drone)
        subsets.search(run.problem, self.width, run)
