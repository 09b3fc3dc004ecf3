"""Searches of this problem's own."""

from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports, param

with lazy_imports():
    from tourkit_drone.crossover import population as evolution


@component("memetic", problems=["drone"], source="Nagata and Soler 2012")
class Memetic:
    """Breed routes by edge assembly crossover, which here also chooses the nodes of the path.

    Each round founds a population as `grow_path` does, breeds it until it stalls, and then crosses
    it with the best routes of earlier rounds. Without `rounds`, it fills the time limit if it is
    the last stage, and else runs one.
    """

    population: int = param(20, "The members in the first round.", low=2, high=10_000)
    growth: float = param(2.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    sweeps: int = param(50, "The random chains for each node of a founder.", low=1, high=10**9)
    children: int = param(30, "The most children that a pair has.", low=1, high=1000)
    patience: int = param(15, "Generations without a gain that end a phase.", low=1)

    def apply(self, run: Run) -> None:
        if run.should_stop:
            run.state()  # Even with no time to found a population, there is a first solution.
        else:
            evolution.evolve(self, run)
