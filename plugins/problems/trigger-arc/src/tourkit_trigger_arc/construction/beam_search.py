"""The best heuristic here, since a path's cost is exact while it grows."""

from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports, param

with lazy_imports():
    from tourkit_trigger_arc.construction import beam_rounds


@component("beam_search", problems=["trigger_arc"], source="Lowerre 1976")
class BeamSearch:
    """Grow many paths from the depot, and keep those with the least cost and the best prospects.

    Rounds grow wider, and differ in how they weigh prospects. Every other one keeps a part of the
    best tour. Without `rounds`, it fills the time limit if it is the last stage, and else runs ten.
    """

    width: int = param(100, "The paths in the first round.", low=1, high=10**7)
    growth: float = param(1.7, "How many times wider each round is.", low=1, high=100)
    widest: int = param(40_000, "The most paths, within 256 MB for all threads.", low=1, high=10**7)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    memory: int = param(2, "Paths with the same nodes and so many last arcs merge.", low=1, high=20)
    caution: float = param(1.0, "How much it fears to strand a node.", low=0.01, high=100)

    def apply(self, run: Run) -> None:
        beam_rounds.search(self, run)
