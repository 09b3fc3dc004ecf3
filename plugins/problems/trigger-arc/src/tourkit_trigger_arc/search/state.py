"""The tour that neighborhoods and perturbations work on."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tourkit import PluginError
from tourkit.jit import Ints
from tourkit.plugin import Solution, Workspaces
from tourkit_trigger_arc.search import tour as tours

if TYPE_CHECKING:
    from tourkit_trigger_arc.problem import TriggerArc


class TourState(Workspaces):
    """A `State`. Plain Python reads and assigns its `tour`; kernels work on its `priced`.

    Only a missing arc can make it infeasible.
    """

    def __init__(self, problem: TriggerArc, tour: Ints) -> None:
        self.problem, self.priced = problem, tours.new_tour(problem.layout, tour)

    @property
    def cost(self) -> float:
        return self.priced.cost

    @property
    def feasible(self) -> bool:
        return self.problem.size == 1 or self.priced.arcs.max() < len(self.problem.network.costs)

    @property
    def tour(self) -> Ints:
        """A copy of the order of nodes, from the depot."""
        return self.priced.order[:-1].copy()

    @tour.setter
    def tour(self, tour: ArrayLike) -> None:
        nodes = np.asarray(tour)
        if not np.array_equal(np.sort(nodes), np.arange(self.problem.size)) or nodes[0] != 0:
            raise PluginError("a state was given a tour that is no order of all nodes from 0")
        tours.follow(self.priced, nodes)

    def keep(self) -> None:
        tours.keep(self.priced)

    def undo(self) -> None:
        tours.undo(self.priced)

    def solution(self) -> Solution | None:
        return self.problem.solution(self.tour) if self.feasible else None
