"""A ring through some nodes, and a link from each other node to the ring."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any, ClassVar

from attrs import frozen

from tourkit.plugin import Evaluation, NodeId, Problem, Solution, lazy_imports
from tourkit_graph import Costs

with lazy_imports():
    import numpy as np

    from tourkit_ring_star import ring


@frozen(eq=False, slots=False)
class RingStar(Problem):
    """The cheapest ring through the first node, with each node off it linked to the nearest on it.

    A unit of length costs `alpha` on the ring and 10 - `alpha` on a link. A ring of two nodes pays
    for their edge twice.
    """

    family: ClassVar[str] = "ring_star"

    costs: Costs
    alpha: int
    name: str
    ids: Sequence[NodeId]

    @cached_property
    def lengths(self) -> np.ndarray:
        return self.costs.matrix().astype(float)

    @cached_property
    def nearest(self) -> np.ndarray:
        """For each node all nodes, the nearest first."""
        return np.argsort(self.lengths, kind="stable").astype(np.int32)

    def hubs_of(self, tour: np.ndarray) -> np.ndarray:
        """For each node the nearest on the ring, which for those on it is the node itself."""
        hubs = tour[self.lengths[:, tour].argmin(axis=1)]
        hubs[tour] = tour
        return hubs

    def solution(self, tour: np.ndarray) -> Solution:
        around = self.lengths[tour, np.roll(tour, -1)].sum()
        links = self.lengths[np.arange(self.size), self.hubs_of(tour)].sum()
        return Solution(tour, int(self.alpha * around + (10 - self.alpha) * links))

    def evaluate(self, solution: Solution) -> Evaluation:
        tour = solution.tour.tolist()
        rules = {
            f"the ring has to pass through {self.ids[0]}": 0 in tour,
            "a node is on the ring twice": len(set(tour)) == len(tour),
        }
        violations = tuple(rule for rule, holds in rules.items() if not holds)
        return Evaluation(self.solution(solution.tour).cost if tour else 0, violations)

    def export(self, solution: Solution) -> dict[str, Any]:
        hubs = enumerate(self.hubs_of(solution.tour).tolist())
        links = [[self.ids[hub], self.ids[node]] for node, hub in hubs if hub != node]
        return super().export(solution) | {"links": links}

    def state(self, solution: Solution | None) -> ring.RingState:
        return ring.RingState(self, solution or self.solution(np.array([0])))
