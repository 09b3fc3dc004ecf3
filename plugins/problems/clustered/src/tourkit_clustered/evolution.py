"""A genetic algorithm over the order of the sets."""

from __future__ import annotations

from tourkit.plugin import Run, Stage, component, lazy_imports, param

with lazy_imports():
    from tourkit_clustered.kernels import breeding

_FOUNDER = "random_insertion | ruin_recreate(end=0.05, steps=0.1, rounds=1)"


@component("set_eax", problems=["clustered"], source="Nagata and Kobayashi 2013")
class SetEax:
    """Edge assembly crossover on the order of the sets, with each child's nodes chosen anew.

    A round breeds a new population until it stalls, and then again with the best tours of earlier
    rounds. Without `rounds`, it fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(30, "The members in the first round.", low=2, high=10_000)
    growth: float = param(2.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    children: int = param(20, "The most children that a pair has.", low=1, high=1000)
    patience: int = param(20, "Generations without a gain that end the breeding.", low=1)
    founder: Stage = param(_FOUNDER, "A randomised pipeline that makes each member.")

    def apply(self, run: Run) -> None:
        breeding.evolve(self, run)
