from __future__ import annotations

from typing import Any

from tourkit.plugin import Run, Stage, component, param
from tourkit_eax._crossover import INITIAL, EdgeAssembly
from tourkit_graph import unless_circuit
from tourkit_memetic import Memetic

_MOST_MEMBERS, _MOST_BYTES, _BYTES_A_NODE = 2000, 2**30, 28


@component("eax", source="Nagata and Kobayashi 2013")
class Eax:
    """The genetic algorithm with edge assembly crossover: the best tours, given a little time.

    This is `memetic` with the crossover `edge_assembly`, on one island that all threads share.
    Without `rounds`, it fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(30, "The members in the first round.", low=2, high=10_000)
    growth: float = param(1.5, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    children: int = param(30, "The most children that a pair has.", low=1, high=1000)
    patience: int = param(20, "Generations without a gain that end a phase.", low=1)
    founders: tuple[Stage, ...] = param(
        INITIAL,
        "Randomised pipelines that take turns to make the members. Unlike ones work best.",
    )

    def __attrs_post_init__(self) -> None:
        if not self.founders:
            raise ValueError("it needs at least one founder")

    unsuited = staticmethod(unless_circuit)

    def apply(self, run: Run) -> None:
        problem: Any = run.problem
        nodes = problem.size * (1 if problem.graph.costs.symmetric else 2)
        Memetic(
            EdgeAssembly(self.children),
            initial=self.founders,
            islands=1,
            population=self.population,
            growth=self.growth,
            rounds=self.rounds,
            patience=self.patience,
            largest=min(_MOST_MEMBERS, 2 + _MOST_BYTES // (_BYTES_A_NODE * nodes)),
        ).apply(run)
