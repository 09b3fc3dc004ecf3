"""The tour that neighborhoods and perturbations work on."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from tourkit import PluginError
from tourkit.jit import Ints
from tourkit.plugin import Solution, Workspaces
from tourkit_clustered.search import ring as rings

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered


class ClusteredState(Workspaces):
    """A `State`. Plain Python reads and assigns its `tour`; kernels work on its `ring`.

    It always visits each set once and each cluster in a row. It may use arcs that do not exist,
    or miss the ends of a path, at a prohibitive cost.
    """

    def __init__(self, problem: Clustered, tour: ArrayLike) -> None:
        self.problem = problem
        self.ring = rings.new_ring(problem.layout, self._checked(tour))

    @property
    def cost(self) -> float:
        ring, layout = self.ring, self.problem.layout
        penalties = layout.penalty * (ring.visited - layout.free_clusters)
        return (ring.length + layout.weights.offset + penalties) / layout.weights.scale

    @property
    def feasible(self) -> bool:
        problem = self.problem
        return (problem.costs.complete and problem.stops is problem) or self.solution() is not None

    @property
    def tour(self) -> Ints:
        """A copy of the order of the visited nodes. Reading it and assigning to it take O(n)."""
        return rings.nodes_of(self.ring)

    @tour.setter
    def tour(self, nodes: ArrayLike) -> None:
        rings.refill(self.ring, self._checked(nodes))

    def keep(self) -> None:
        rings.keep(self.ring)

    def undo(self) -> None:
        rings.undo(self.ring)

    def solution(self) -> Solution | None:
        return self.problem.solution(self.tour)

    def _checked(self, tour: ArrayLike) -> Ints:
        nodes, problem = np.array(tour, np.int32), self.problem
        if nodes.shape == (len(problem.sets),) and 0 <= nodes.min() <= nodes.max() < problem.size:
            clusters = problem.clusters.of[nodes]
            entries = np.bincount(clusters[1:][clusters[1:] != clusters[:-1]], minlength=1)
            entries[clusters[0] : clusters[0] + 1] += clusters[0] != clusters[-1]
            if entries.max() <= 1 and np.bincount(problem.sets.of[nodes]).max() == 1:
                return nodes
        raise PluginError("a state was given a tour that misses a set or splits a cluster")
