from __future__ import annotations

from tourkit import PipelineError
from tourkit.plugin import Crossover, Problem, Run, Stage, component, lazy_imports, param
from tourkit_memetic._operators import Operators

with lazy_imports():
    from tourkit_memetic import _rounds


@component("memetic", source="Moscato 1989; Nagata and Kobayashi 2013")
class Memetic:
    """Evolve populations by a crossover and a local search, on islands, in rounds that grow.

    In a generation each member is crossed with the next in a random ring, and a better child takes
    its place. When an island has converged, the best solutions of the other islands and of earlier
    rounds migrate to it, and it converges again. Each round starts afresh with more members, as far
    as the time allows. Without `rounds`, it fills the time limit if it is the last stage, and else
    runs one.
    """

    crossover: Crossover = param("default", "Makes the children.")
    initial: tuple[Stage, ...] | None = param(
        None,
        "Randomised pipelines that take turns to make the members. By default the crossover's "
        "choice, or else a strong kick and `improve`.",
    )
    improve: Stage | None = param(
        None, "Improves each child. By default `descent`, unless the crossover is compiled."
    )
    islands: int | None = param(
        None, "The subpopulations, which share the threads: one a thread.", low=1, high=1024
    )
    population: int = param(30, "The members of an island in the first round.", low=2, high=10_000)
    growth: float = param(2.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    patience: int = param(20, "Generations without a gain that end a phase.", low=1)
    largest: int | None = param(
        None, "The most members that it grows to: 1000, or five million nodes in all.", low=2
    )

    def __attrs_post_init__(self) -> None:
        if self.initial is not None and not self.initial:
            raise ValueError("it needs at least one initial pipeline")

    def unsupported(self, problem: Problem) -> str | None:
        try:
            Operators.of(self, problem)
        except PipelineError as refusal:
            return refusal.cause.partition("\n")[0]
        return None

    def apply(self, run: Run) -> None:
        _rounds.evolve(self, Operators.of(self, run.problem), run)
