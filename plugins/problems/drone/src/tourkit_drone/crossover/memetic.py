"""The shared memetic search, with the settings that suit this problem."""

from __future__ import annotations

from typing import Any

from tourkit import PipelineError
from tourkit.plugin import Crossover, Problem, Run, Stage, component, generic, param
from tourkit_drone.crossover.crossovers import INITIAL, EdgeAssembly


@component("memetic", problems=["drone"], source="Nagata and Soler 2012")
class Memetic:
    """Evolve routes by edge assembly crossover, which here also chooses the nodes of the path.

    This is the `memetic` of every problem, with members from `grow_path`. Without `rounds`, it
    fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(20, "The members of an island in the first round.", low=2, high=10_000)
    growth: float = param(2.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    sweeps: int = param(50, "Those of `grow_path`, if it makes the members.", low=1, high=10**9)
    children: int = param(30, "Those of `edge_assembly`, without `crossover`.", low=1, high=1000)
    patience: int = param(15, "Generations without a gain that end a phase.", low=1)
    crossover: Crossover | None = param(None, "Makes the children. By default `edge_assembly`.")
    initial: tuple[Stage, ...] | None = param(
        None,
        "Randomised pipelines that take turns to make the members. By default the crossover's "
        "choice, or else `grow_path`.",
    )
    improve: Stage | None = param(
        None, "Improves each child. By default `descent`, unless the crossover is compiled."
    )
    islands: int | None = param(
        None, "The subpopulations, which share the threads: one a thread.", low=1, high=1024
    )
    largest: int | None = param(
        None, "The most members that it grows to: 1000, or five million nodes in all.", low=2
    )

    def unsupported(self, problem: Problem) -> str | None:
        try:
            self._shared(problem)
        except PipelineError as refusal:
            return refusal.cause.partition("\n")[0]
        return None

    def apply(self, run: Run) -> None:
        self._shared(run.problem).apply(run)

    def _shared(self, problem: Problem) -> Any:
        crossover, initial = self.crossover or EdgeAssembly(self.children), self.initial
        has_chosen = not isinstance(crossover, EdgeAssembly) and getattr(crossover, "initial", None)
        return generic(
            "memetic",
            problem,
            crossover=crossover,
            initial=INITIAL.format(self.sweeps) if initial is None and not has_chosen else initial,
            improve=self.improve,
            islands=self.islands,
            population=self.population,
            growth=self.growth,
            rounds=self.rounds,
            patience=self.patience,
            largest=self.largest,
        )
