"""The crossover, and the preset of `memetic` that uses it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from tourkit.plugin import (
    CompiledCrossover,
    Population,
    Run,
    Solution,
    component,
    generic,
    lazy_imports,
    param,
)
from tourkit_pickup_delivery.construction.constructors import AnnealedInsertion
from tourkit_pickup_delivery.problem import PickupDelivery

with lazy_imports():
    from tourkit_pickup_delivery.crossover import population as populations

_CHILDREN = "The most children that a pair has."
_POLISH = "Steps of ruin and recreate for each new leg."
_SMALL = "The most requests that such a step removes."


@component("edge_assembly", problems=["pickup_delivery"], source="Nagata and Kobayashi 2013")
class EdgeAssembly(CompiledCrossover):
    """Give the first parent some AB-cycles or a stretch of the second, and repair the child.

    Requests that are out of order go back at their cheapest places, and ruin and recreate polishes
    the legs that neither parent has. The child that gains the most for the population's edge
    entropy that it costs takes its parent's place.
    """

    children: int = param(10, _CHILDREN, low=1, high=1000)
    polish: int = param(3, _POLISH, low=0, high=1000)
    small: int = param(12, _SMALL, low=1, high=1000)

    initial: ClassVar[str] = "[annealed_insertion]"

    def population(
        self, problem: PickupDelivery, members: Sequence[Solution], run: Run
    ) -> Population | None:
        stops = problem.stops
        if len(stops.precedences.jobs) < 2 or not len(stops.near(run)):
            return None
        return populations.RoutePopulation(self, stops, members, run)


@component("pair_eax", problems=["pickup_delivery"], source="Nagata and Kobayashi 2013")
class PairEax:
    """The genetic algorithm with edge assembly, whose children are repaired by ruin and recreate.

    This is `memetic` with the crossover `edge_assembly`, and an island on each thread. Without
    `rounds`, it fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(20, "The members in the first round.", low=2, high=10_000)
    growth: float = param(4.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    steps: float = param(1.0, "The steps that anneal a member, for each node.", low=1e-3, high=1e6)
    children: int = param(10, _CHILDREN, low=1, high=1000)
    polish: int = param(3, _POLISH, low=0, high=1000)
    small: int = param(12, _SMALL, low=1, high=1000)
    patience: int = param(30, "Generations without a gain that end a round.", low=1)

    def apply(self, run: Run) -> None:
        generic(
            "memetic",
            run.problem,
            crossover=EdgeAssembly(self.children, self.polish, self.small),
            initial=[AnnealedInsertion(self.steps)],
            population=self.population,
            growth=self.growth,
            rounds=self.rounds,
            patience=self.patience,
        ).apply(run)
