"""The problem's own crossover."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar

from tourkit.plugin import (
    CompiledCrossover,
    Population,
    Run,
    Solution,
    component,
    lazy_imports,
    param,
)
from tourkit_drone.problem import Drone

with lazy_imports():
    from tourkit_drone.crossover import population as populations

INITIAL = "grow_path(sweeps={}, cooling=0.2)"
"""Members that end warmer than a single route would are more diverse."""


@component("edge_assembly", problems=["drone"], source="Nagata and Soler 2012")
class EdgeAssembly(CompiledCrossover):
    """Take cycles of the second parent's arcs into the first, which also adds and drops nodes.

    A child's subtours are joined, and it descends by chains. The one that gains the most for the
    population's entropy that it costs takes its parent's place.
    """

    children: int = param(30, "The most children that a pair has.", low=1, high=1000)

    initial: ClassVar[str] = INITIAL.format(50)

    def population(self, problem: Drone, members: Sequence[Solution], run: Run) -> Population:
        return populations.RoutePopulation(problem, members, self.children, run)
