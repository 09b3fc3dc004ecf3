"""The crossover, and the preset of `memetic` that is built on it."""

from __future__ import annotations

from collections.abc import Sequence

from tourkit.plugin import (
    CompiledCrossover,
    Population,
    Run,
    Solution,
    Stage,
    component,
    generic,
    lazy_imports,
    param,
)
from tourkit_clustered.construction.constructors import best_constructor
from tourkit_clustered.problem import Clustered

with lazy_imports():
    from tourkit_clustered.crossover import population as populations

_SOURCE = "Nagata and Kobayashi 2013"
_CHILDREN = "The most children that a pair has."
_QUICK_TSP = "greedy(alpha=1.0) | lin_kernighan(depth=4, ascent=0, kicks=0)"
_FEWEST_STEPS = 200
"""However small the instance, a member's walk takes so many."""


def _short_walk(steps_a_node: float = 0.1) -> str:
    return f"ruin_recreate(end=0.05, steps={steps_a_node:.3g}, rounds=1)"


@component("edge_assembly", problems=["clustered"], source=_SOURCE)
class EdgeAssembly(CompiledCrossover):
    """Swap an AB-cycle into the first parent's order of the sets, and choose the nodes anew.

    Each set stays in the cluster in which that parent visits it, and no child splits a cluster.
    """

    children: int = param(20, _CHILDREN, low=1, high=1000)

    def initial(self, problem: Clustered) -> str:
        """No child visits other clusters than its parent, so the members have to choose them."""
        if not problem.has_choice and problem.costs.complete:
            return f"[penalised_tsp({_QUICK_TSP})]"
        walk = _short_walk(max(0.1, _FEWEST_STEPS / problem.size))
        return f"[{best_constructor(problem)} | {walk}]"

    def population(
        self, problem: Clustered, members: Sequence[Solution], run: Run
    ) -> Population | None:
        return populations.new_population(problem, members, self.children, run)


@component("set_eax", problems=["clustered"], source=_SOURCE)
class SetEax:
    """Edge assembly crossover on the order of the sets, with each child's nodes chosen anew.

    This is `memetic` with the crossover `edge_assembly`, on one island that all threads share.
    Without `rounds`, it fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(30, "The members in the first round.", low=2, high=10_000)
    growth: float = param(2.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    children: int = param(20, _CHILDREN, low=1, high=1000)
    patience: int = param(20, "Generations without a gain that end a round.", low=1)
    founder: Stage = param(
        f"random_insertion | {_short_walk()}", "A randomised pipeline that makes each member."
    )

    def apply(self, run: Run) -> None:
        generic(
            "memetic",
            run.problem,
            crossover=EdgeAssembly(self.children),
            initial=(self.founder,),
            islands=1,
            population=self.population,
            growth=self.growth,
            rounds=self.rounds,
            patience=self.patience,
        ).apply(run)
