"""Visit one node of each set, and the visited nodes of each cluster in a row."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar

from attrs import field, frozen

from tourkit import InputError
from tourkit.plugin import Evaluation, NodeId, Problem, Run, Solution, lazy_imports
from tourkit_clustered.partition import Grouping, Partition
from tourkit_formats import Legs
from tourkit_graph import Costs, Ends, Graph, MatrixCosts, PointCosts, disconnection

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

with lazy_imports():
    import numpy as np

    from tourkit_clustered import layout, paths
    from tourkit_clustered.construction import insertion
    from tourkit_clustered.search import state as states

LARGEST_PENALTY = 1e18


@frozen(eq=False, slots=False, repr=False, init=False)
class Clustered(Problem):
    """Clustered, generalized and tabu clustered tours: one node of each set, clusters in a row.

    Without `sets` every node is visited, and without `clusters` any order will do. Each of the two
    is a label for each node, or a list of the ids in each group, or such lists under their labels.
    A tour costs its length, and the `cluster_penalty` for each cluster that it visits.
    """

    family: ClassVar[str] = "clustered"
    is_circuit: ClassVar[bool] = False

    costs: Costs
    clusters: Partition
    sets: Partition
    cluster_penalty: float
    name: str
    ids: Sequence[NodeId]
    display: NDArray[Any] | None = field(default=None, kw_only=True)
    """Where to draw the nodes, if the costs have no points."""
    ends: Ends = field(default=Ends(), kw_only=True)
    """Set by `with_ends`."""

    def __init__(
        self,
        costs: Costs,
        *,
        clusters: Grouping | Partition | None = None,
        sets: Grouping | Partition | None = None,
        cluster_penalty: float = 0,
        name: str = "clustered",
        ids: Sequence[NodeId] | None = None,
        display: NDArray[Any] | None = None,
    ) -> None:
        ids = range(costs.size) if ids is None else ids
        clusters = _partition(clusters, ids, "cluster") or Partition.whole(costs.size)
        sets = _partition(sets, ids, "set") or Partition.singletons(ids)
        penalty = _checked(cluster_penalty)
        self.__attrs_init__(costs, clusters, sets, penalty, name, ids, display=display)

    def __attrs_post_init__(self) -> None:
        self.require_ids(self.costs.size)

    @classmethod
    def from_points(
        cls, points: ArrayLike, *, metric: str = "euclidean", name: str = "points", **rules: Any
    ) -> Clustered:
        """An instance from (n, 2) or (n, 3) coordinates, with the keywords of `Clustered`."""
        return cls(PointCosts(points, metric), name=name, **rules)

    @classmethod
    def from_matrix(cls, matrix: ArrayLike, *, name: str = "matrix", **rules: Any) -> Clustered:
        """An instance from a square matrix: a row for each tail, and `inf` for a missing arc."""
        return cls(MatrixCosts(matrix), name=name, **rules)

    def with_ends(
        self, start: NodeId | None = None, end: NodeId | None = None, open: bool = False
    ) -> Clustered:
        """The same instance, toured from `start`. With `open` or an `end`, there is no return."""
        if (ends := Ends.named(self.stops.ids, start, end, open)) == Ends():
            return self.stops
        return (paths.OpenPath if ends.open else paths.RoundTrip).through(self.stops, ends)

    @property
    def stops(self) -> Clustered:
        """The instance that `with_ends` made this one from, or else itself."""
        return self

    @cached_property
    def graph(self) -> Graph:
        return Graph(self.costs)

    @property
    def free_clusters(self) -> int:
        """How many clusters only stand for the ends of a path, and cost nothing."""
        return self.hubs * (len(self.clusters) > 1)

    @property
    def has_choice(self) -> bool:
        """Whether some set has several nodes."""
        return len(self.sets) < self.size

    @property
    def remarks(self) -> str:
        parts = [
            f"{self.size} nodes",
            *[f"{len(self.clusters)} clusters"] * (len(self.clusters) > 1),
            *[f"{len(self.sets)} sets"] * self.has_choice,
            self.costs.remarks,
            *[f"{self.cluster_penalty} for each cluster visited"] * (self.cluster_penalty > 0),
        ]
        return ", ".join(parts)

    @cached_property
    def layout(self) -> layout.Layout:
        """The instance as kernels see it."""
        return layout.layout_of(self)

    def length(self, tour: NDArray[Any]) -> float:
        """What the arcs of a closed tour cost."""
        return self.costs.total(tour, np.roll(tour, -1))

    def solution(self, tour: ArrayLike) -> Solution | None:
        """The solution for an order of some nodes, or None if it breaks a rule."""
        return super().solution(self._from_first(np.asarray(tour)))

    def evaluate(self, solution: Solution) -> Evaluation:
        tails, ids = solution.tour, self.ids
        heads, clusters = np.roll(tails, -1), self.clusters.of[tails]
        violations = self._set_violations(tails)
        entries = np.bincount(clusters[clusters != np.roll(clusters, 1)])
        violations += [
            f"cluster {self.clusters.labels[cluster]} is entered {entries[cluster]} times"
            for cluster in np.flatnonzero(entries > 1).tolist()
        ]
        if (length := self.length(tails)) == math.inf:
            violations += self.costs.missing_arcs(tails, heads, ids)
        visited = int(np.count_nonzero(np.bincount(clusters))) - self.free_clusters
        return Evaluation(length + self.cluster_penalty * visited, tuple(violations))

    def export(self, solution: Solution) -> dict[str, Any]:
        tour = self._from_first(solution.tour)
        return super().export(Solution(tour, solution.cost)) | {"length": self.length(tour)}

    def legs(self, solution: Solution) -> list[Legs]:
        tails = self._from_first(solution.tour)
        heads = np.roll(tails, -1)
        return [Legs(tails, heads, self.costs.between(tails, heads))]

    def obstacle(self) -> str | None:
        """A tour passes each set once, so the sets have to be connected as a TSP's nodes are."""
        stops, ends = self.stops, self.ends
        if stops.costs.complete or not stops.has_choice:
            return disconnection(stops.costs, stops.ids, ends)
        sets, least = stops.sets, stops.costs.matrix()
        for axis in 0, 1:
            least = np.minimum.reduceat(least.take(sets.members, axis), sets.first[:-1], axis)
        start, end = (None if at is None else int(sets.of[at]) for at in (ends.start, ends.end))
        names = [f"set {label}" for label in sets.labels]
        return disconnection(MatrixCosts(least), names, Ends(start, end, ends.open))

    def state(self, solution: Solution | None) -> states.ClusteredState:
        any_tour = self.sets.members[self.sets.first[:-1]]
        return states.ClusteredState(
            self, self.gathered(any_tour) if solution is None else solution.tour
        )

    def mean_edge(self, cost: float) -> float:
        if self.cluster_penalty > 0:
            return self._typical_length / len(self.sets)
        return abs(cost) / len(self.sets)

    @cached_property
    def _typical_length(self) -> float:
        """A cost does not tell how much of it is penalties, so a quick tour stands in."""
        quick = insertion.by_insertion(self, Run(self))
        return self.costs.largest if quick is None else abs(self.length(quick.tour))

    def gathered(self, tour: NDArray[Any]) -> NDArray[Any]:
        """The tour with the nodes of each cluster moved up to the first of them."""
        tour = Clustered._from_first(self, self._from_first(tour))
        _, firsts, cluster = np.unique(self.clusters.of[tour], True, True)
        return tour[np.argsort(firsts[cluster], kind="stable")]

    def _from_first(self, tour: NDArray[Any]) -> NDArray[Any]:
        """The tour from its lowest node, or from where it enters that node's cluster."""
        if len(tour) == 0:
            return tour
        tour = np.roll(tour, -int(tour.argmin()))
        clusters = self.clusters.of[tour]
        return np.roll(tour, int((clusters[::-1] != clusters[0]).argmax()))

    def _set_violations(self, tour: NDArray[Any]) -> list[str]:
        if not self.has_choice:
            return self.visit_violations(tour)
        visits = np.bincount(self.sets.of[tour], minlength=len(self.sets))
        return [
            f"set {self.sets.labels[each]} is "
            + (f"visited {visits[each]} times" if visits[each] else "never visited")
            for each in np.flatnonzero(visits != 1).tolist()
        ]


def _partition(
    given: Grouping | Partition | None, ids: Sequence[NodeId], noun: str
) -> Partition | None:
    if isinstance(given, Partition) and len(given.of) != len(ids):
        raise InputError(f"the {noun}s are of {len(given.of)} nodes, not {len(ids)}")
    if given is None or isinstance(given, Partition):
        return given
    return Partition.given(given, ids, noun)


def _checked(penalty: float) -> float:
    if not (isinstance(penalty, Real) and 0 <= penalty <= LARGEST_PENALTY):
        limit = f"a number from 0 to {LARGEST_PENALTY:.0e}"
        raise InputError(f"the cluster penalty must be {limit}, not {penalty!r}")
    return int(penalty) if penalty == int(penalty) else float(penalty)
