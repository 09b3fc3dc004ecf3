"""Routes with given ends. An open path is a closed tour through a hub, which users never see."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from attrs import evolve, frozen

from tourkit.plugin import Evaluation, Solution, lazy_imports
from tourkit_clustered.partition import Partition
from tourkit_clustered.problem import Clustered
from tourkit_formats import Legs
from tourkit_graph import Ends, Graph, HubCosts

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np


@frozen(eq=False, slots=False, repr=False)
class _WithEnds(Clustered):
    _stops: Clustered

    @property
    def stops(self) -> Clustered:
        return self._stops

    @property
    def remarks(self) -> str:
        return self.stops.remarks + self.ends.remarks(self.stops.ids)


class RoundTrip(_WithEnds):
    """A closed tour that visits the start, and is listed from there."""

    @classmethod
    def through(cls, stops: Clustered, ends: Ends) -> Clustered:
        sets, penalty = evolve(stops.sets, barred=_barred(stops, ends)), stops.cluster_penalty
        return cls(
            stops.costs, stops.clusters, sets, penalty, stops.name, stops.ids, stops, ends=ends
        )

    def evaluate(self, solution: Solution) -> Evaluation:
        truth, start = super().evaluate(solution), self.ends.start or 0
        missed = [f"the start {self.ids[start]} is not visited"] * (start not in solution.tour)
        return Evaluation(truth.cost, (*truth.violations, *missed))

    def _from_first(self, tour: NDArray[Any]) -> NDArray[Any]:
        return np.roll(tour, -int(np.argmax(tour == self.ends.start))) if len(tour) else tour


class OpenPath(_WithEnds):
    """Node 0 is the hub, and a set of its own. `ends` counts in the numbers of `stops`.

    Where there are several clusters the hub is one more, so that none can run through it.
    """

    @classmethod
    def through(cls, stops: Clustered, ends: Ends) -> Clustered:
        costs, hub, penalty = HubCosts(stops.costs), Ends.hub_id(stops.ids), stops.cluster_penalty
        several = len(stops.clusters) > 1
        clusters = _with_hub(stops.clusters, hub) if several else Partition.whole(costs.size)
        sets = evolve(_with_hub(stops.sets, hub), barred=np.append(False, _barred(stops, ends)))
        return cls(costs, clusters, sets, penalty, stops.name, [hub, *stops.ids], stops, ends=ends)

    @property
    def hubs(self) -> int:
        return 1

    @cached_property
    def graph(self) -> Graph:
        return Graph(self.costs, self.ends.fixed if len(self.stops.sets) > 1 else ())

    def evaluate(self, solution: Solution) -> Evaluation:
        truth = super().evaluate(solution)
        path = super()._from_first(solution.tour)[1:] - 1
        misses = self.ends.violations(path, self.stops.ids)
        return Evaluation(truth.cost, (*truth.violations, *misses))

    def export(self, solution: Solution) -> dict[str, Any]:
        fields = super().export(solution)
        return fields | {"tour": fields["tour"][1:]}

    def restore(self, fields: Mapping[str, Any], violations: list[str]) -> Solution:
        return Solution(np.append(0, self.stops.restore(fields, violations).tour + 1), cost=0)

    def legs(self, solution: Solution) -> list[Legs]:
        ((tails, heads, costs, _),) = super().legs(solution)
        return [Legs(tails[1:-1], heads[1:-1], costs[1:-1])]

    def gathered(self, tour: NDArray[Any]) -> NDArray[Any]:
        """Besides, the start and its cluster come first, and the end and its cluster last."""
        path, cluster_of = super().gathered(tour)[1:] - 1, self.stops.clusters.of
        own, clusters = np.zeros((2, len(path)), int)
        for node, pull in ((self.ends.start, -1), (self.ends.end, 1)):
            if node is not None:
                own += pull * (path == node)
                clusters += pull * (cluster_of[path] == cluster_of[node])
        return np.append(0, path[np.lexsort((own, clusters))] + 1)

    def obstacle(self) -> str | None:
        return _conflict(self.stops, self.ends) or super().obstacle()

    def _from_first(self, tour: NDArray[Any]) -> NDArray[Any]:
        tour = super()._from_first(tour)
        if self.costs.symmetric and len(tour) > 2 and self.ends.is_backwards(tour[1:] - 1):
            return np.roll(tour[::-1], 1)
        return tour


def _with_hub(partition: Partition, hub: str) -> Partition:
    return Partition(np.append(0, partition.of + 1).astype(np.int32), [hub, *partition.labels])


def _barred(stops: Clustered, ends: Ends) -> NDArray[Any]:
    """The other nodes of the ends' sets; and if both ends are in one cluster, all outside it."""
    barred, set_of, cluster_of = np.zeros(stops.size, bool), stops.sets.of, stops.clusters.of
    given = [node for node in (ends.start, ends.end) if node is not None]
    if not _conflict(stops, ends):
        barred = np.isin(set_of, set_of[given])
        if len(given) == 2 and cluster_of[given[0]] == cluster_of[given[1]]:
            barred |= cluster_of != cluster_of[given[0]]
        barred[given] = False
    return barred


def _conflict(stops: Clustered, ends: Ends) -> str | None:
    """Why no path can have both ends."""
    if ends.start is None or ends.end is None:
        return None
    sets, clusters = stops.sets, stops.clusters
    if sets.of[ends.start] == sets.of[ends.end]:
        return f"the start and the end are both in set {sets.labels[sets.of[ends.end]]}"
    cluster = clusters.of[ends.end]
    met = np.unique(sets.of[clusters.of == cluster])
    if clusters.of[ends.start] == cluster and len(met) < len(sets):
        label = clusters.labels[cluster]
        return f"the start and the end are both in cluster {label}, which the route has to leave"
    return None
