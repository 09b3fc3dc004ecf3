"""Open paths, as closed tours through a hub."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from attrs import field, frozen

from tourkit.plugin import Evaluation, Solution, lazy_imports
from tourkit_formats import Legs
from tourkit_graph import Ends, Graph, HubCosts
from tourkit_tsp.problem import Tsp

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np


@frozen(eq=False, slots=False, repr=False)
class OpenTsp(Tsp):
    """The cheapest path through all stops. Node 0 is a hub, which users never see."""

    _stops: Tsp = field(kw_only=True)

    @classmethod
    def through(cls, stops: Tsp, ends: Ends) -> OpenTsp:
        fixed = [*(stops.graph.fixed + 1).tolist(), *ends.fixed]
        graph, ids = Graph(HubCosts(stops.costs), fixed), [Ends.hub_id(stops.ids), *stops.ids]
        return cls(graph, stops.name, ids, ends=ends, stops=stops)

    @property
    def stops(self) -> Tsp:
        """The instance without the hub. `ends` counts in its numbers."""
        return self._stops

    @property
    def hubs(self) -> int:
        return int(self.costs.has_hub)

    @property
    def remarks(self) -> str:
        return self.stops.remarks + self.ends.remarks(self.stops.ids)

    def path(self, solution: Solution) -> NDArray[Any]:
        """The stops in their order, in the numbers of `stops`."""
        return np.roll(solution.tour, -int(solution.tour.argmin()))[1:] - 1

    def solution(self, tour: ArrayLike) -> Solution | None:
        if (found := super().solution(tour)) is None:
            return None
        if self.costs.symmetric and self.ends.is_backwards(self.path(found)):
            return Solution(np.roll(found.tour[::-1], 1), found.cost)
        return found

    def evaluate(self, solution: Solution) -> Evaluation:
        if np.count_nonzero(solution.tour == 0) != 1:
            return super().evaluate(solution)
        path = self.path(solution)
        truth = self.stops.judge(path, closed=False)
        misses = self.ends.violations(path, self.stops.ids)
        return Evaluation(truth.cost, (*truth.violations, *misses))

    def export(self, solution: Solution) -> dict[str, Any]:
        return {"tour": [self.stops.ids[node] for node in self.path(solution).tolist()]}

    def restore(self, fields: Mapping[str, Any], violations: list[str]) -> Solution:
        return Solution(np.append(0, self.stops.restore(fields, violations).tour + 1), cost=0)

    def legs(self, solution: Solution) -> list[Legs]:
        path = self.path(solution) + 1
        return [Legs(path[:-1], path[1:], self.costs.between(path[:-1], path[1:]))]

    def obstacle(self) -> str | None:
        if self.graph.fixed_paths is None:
            return "no path with these ends holds all the fixed edges"
        return super().obstacle()
