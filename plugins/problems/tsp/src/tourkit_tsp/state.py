"""The tour that neighborhoods and perturbations work on."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tourkit import PluginError
from tourkit.jit import Ints
from tourkit.plugin import Solution, Workspaces
from tourkit_graph.kernels import tour as tours
from tourkit_graph.kernels.weighing import tour_weight
from tourkit_tsp.tour._log import Search, rearrange

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp


class TspState(Workspaces):
    """A `State`. Plain Python reads and assigns its `tour`; kernels use `tourkit_tsp.tour`."""

    def __init__(self, problem: Tsp, order: ArrayLike) -> None:
        self.problem = problem
        self._weights, nodes = problem.graph.weights, np.asarray(order)
        length = tour_weight(self._weights, nodes)
        self.search = Search(
            order=tours.new_tour(nodes),
            length=length,
            kept_length=length,
            touched=np.empty(4 * problem.size, np.int32),
        )

    @property
    def cost(self) -> float:
        return self.search.length / self._weights.scale

    @property
    def feasible(self) -> bool:
        graph = self.problem.graph
        if graph.costs.complete and len(graph.fixed) == 0:
            return True
        return self.solution() is not None

    @property
    def tour(self) -> Ints:
        """A copy of the order of nodes. Reading it and assigning to it take O(n)."""
        return tours.order_of(self.search.order)

    @tour.setter
    def tour(self, order: ArrayLike) -> None:
        nodes = np.array(order, np.int32)
        if not np.array_equal(np.sort(nodes), np.arange(self.problem.size)):
            raise PluginError("a state was given a tour that does not hold every node once")
        rearrange(self.search, nodes)
        self.search.length = tour_weight(self._weights, nodes)

    def keep(self) -> None:
        self.search.order.reversals, self.search.kept_length = 0, self.search.length

    def undo(self) -> None:
        tours.undo(self.search.order)
        self.search.length = self.search.kept_length

    def solution(self) -> Solution | None:
        return self.problem.solution(self.tour)
