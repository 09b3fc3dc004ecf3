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
from tourkit_tsp.kernels import search

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp


class TspState(Workspaces):
    """A `State`. Plain Python reads and assigns its `tour`; kernels work on its `search`."""

    def __init__(self, problem: Tsp, order: ArrayLike) -> None:
        self.problem = problem
        weights, nodes = problem.graph.weights, np.asarray(order)
        length = tour_weight(weights, nodes)
        self.search = search.Search(
            tour=tours.new_tour(nodes),
            weights=weights,
            length=length,
            kept_length=length,
            touched=np.empty(4 * problem.size, np.int32),
        )

    @property
    def cost(self) -> float:
        return self.search.length / self.search.weights.scale

    @property
    def feasible(self) -> bool:
        graph = self.problem.graph
        if graph.costs.complete and len(graph.fixed) == 0:
            return True
        return self.solution() is not None

    @property
    def tour(self) -> Ints:
        """A copy of the order of nodes. Reading it and assigning to it take O(n)."""
        return tours.order_of(self.search.tour)

    @tour.setter
    def tour(self, order: ArrayLike) -> None:
        nodes = np.array(order, np.int32)
        if not np.array_equal(np.sort(nodes), np.arange(self.problem.size)):
            raise PluginError("a state was given a tour that does not hold every node once")
        search.rearrange(self.search, nodes)
        self.search.length = tour_weight(self.search.weights, nodes)

    def keep(self) -> None:
        self.search.tour.reversals, self.search.kept_length = 0, self.search.length

    def undo(self) -> None:
        tours.undo(self.search.tour)
        self.search.length = self.search.kept_length

    def solution(self) -> Solution | None:
        return self.problem.solution(self.tour)
