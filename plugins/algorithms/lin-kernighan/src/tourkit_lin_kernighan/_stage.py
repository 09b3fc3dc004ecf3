from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_graph import unless_circuit

with lazy_imports():
    from tourkit_lin_kernighan import _driver


@component("lin_kernighan", source="Lin and Kernighan 1973; Helsgaun 2000; Applegate et al. 2003")
class LinKernighan:
    """Variable-depth search over α-nearness candidates, with local kicks.

    Without `kicks`, it fills the time limit if it is the last stage, and else makes a kick for each
    node. A search that stalls begins anew, and partition crossover merges its tours. A large set of
    points is searched in regions, a thread to each.
    """

    k: int | None = param(
        None,
        "The most edges that one step exchanges: 3, or 5 for asymmetric costs. From 3 on, the "
        "steps include or-opt moves.",
        low=2,
        high=8,
    )
    depth: int = param(10, "The most steps in a chain.", low=1, high=100)
    candidates: int = param(5, "How many edges at each node may be added.", low=1, high=50)
    ascent: int = param(100, "Subgradient steps before candidates are chosen.", low=0, high=10**5)
    reach: int = param(50, "The longest random walk to the edges of a kick.", low=1, high=10**4)
    kicks: int | None = param(None, "Stop after so many kicks. 0 only descends.", low=0)
    patience: int | None = param(
        None, "Begin anew after so many without a gain: two a node.", low=1
    )

    unsuited = staticmethod(unless_circuit)

    def apply(self, run: Run) -> None:
        _driver.improve(self, run)
