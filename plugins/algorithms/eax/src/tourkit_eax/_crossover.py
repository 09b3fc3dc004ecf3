from __future__ import annotations

from collections.abc import Sequence

from tourkit.plugin import (
    CompiledCrossover,
    Population,
    Problem,
    Run,
    Solution,
    component,
    lazy_imports,
    param,
)
from tourkit_graph import Circuit, unless_circuit

with lazy_imports():
    from tourkit_eax import _population

# Deep searches converge sooner, but on clustered points they all make the same mistakes.
INITIAL = (
    "[greedy(alpha=1.0) | lin_kernighan(depth=6, kicks=0), "
    "nearest_neighbor(alpha=0.1) | lin_kernighan(depth=4, candidates=12, ascent=0, kicks=0), "
    "greedy(alpha=1.0) | lin_kernighan(depth=4, candidates=8, ascent=0, kicks=0), "
    "nearest_neighbor(alpha=0.3) | lin_kernighan(depth=1, candidates=12, ascent=0, kicks=0)]"
)


@component("edge_assembly", source="Nagata and Kobayashi 2013")
class EdgeAssembly(CompiledCrossover):
    """Swap AB-cycles of the parents' edges into the first, and join the subtours that result.

    A child has one cycle in the first phase, and a block of them in the second. The one that gains
    the most for the population's edge entropy that it costs takes its parent's place.
    """

    children: int = param(30, "The most children that a pair has.", low=1, high=1000)

    unsuited = staticmethod(unless_circuit)

    def initial(self, problem: Problem) -> str | None:
        """The pipelines name the TSP's constructors, which another circuit may lack."""
        return INITIAL if "tsp" in (problem.family, *problem.inherits) else None

    def population(
        self, problem: Circuit, members: Sequence[Solution], run: Run
    ) -> Population | None:
        return _population.new_population(problem, members, self.children, run)
