"""A population search, for many requests."""

from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports, param

with lazy_imports():
    from tourkit_pickup_delivery.crossover import rounds


@component("pair_eax", problems=["pickup_delivery"], source="Nagata and Kobayashi 2013")
class PairEax:
    """Breed routes by edge assembly and by splicing, and mend each child by ruin and recreate.

    A round breeds a new population until it stalls, and then again with the best routes of earlier
    rounds. Without `rounds`, it fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(20, "The members in the first round.", low=2, high=10_000)
    growth: float = param(4.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    steps: float = param(1.0, "The steps that anneal a founder, for each node.", low=1e-3, high=1e6)
    children: int = param(10, "The most children that a pair has.", low=1, high=1000)
    polish: int = param(3, "Steps of ruin and recreate for each new leg.", low=0, high=1000)
    small: int = param(12, "The most requests that such a step removes.", low=1, high=1000)
    patience: int = param(30, "Generations without a gain that end the breeding.", low=1)

    def apply(self, run: Run) -> None:
        rounds.evolve(self, run)
