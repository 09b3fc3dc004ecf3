"""What the formulations share: variables for links, nodes and clusters, and their rows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.linear import Expressions, Rows, Vector
from tourkit.plugin import Solution
from tourkit_graph.linear import EdgeModel

if TYPE_CHECKING:
    from tourkit_clustered.problem import Clustered


class SetModel(EdgeModel):
    """`x` says which links from `tails` to `heads` are used, `y` which nodes, `z` which clusters.

    A link is an arc if the model is `directed`, and else an edge. None lies inside a set.
    """

    def __init__(self, problem: Clustered, directed: bool) -> None:
        super().__init__()
        self.problem = problem
        size, sets, clusters = problem.size, problem.sets, problem.clusters
        usable = np.isin(np.arange(size), sets.members)
        apart = (sets.of[:, None] != sets.of) & usable & usable[:, None]
        tails, heads = np.nonzero(apart if directed else np.triu(apart))
        costs = problem.costs.between(tails, heads)
        self.tails, self.heads = tails[costs < np.inf], heads[costs < np.inf]
        self.x = x = self.variables("x", len(self.tails), cost=costs[costs < np.inf])
        declare = self.declare_arcs if directed else self.declare_edges
        declare(x, size, self.tails, self.heads, optional=problem.has_choice)
        self.y = y = self.variables(
            "y", size, lower=not problem.has_choice, upper=usable, priority=1
        )
        penalties = problem.cluster_penalty * (np.arange(len(clusters)) >= problem.free_clusters)
        self.z = self.variables("z", len(clusters), cost=penalties, priority=2)
        self.require("sets", y.sum_by(sets.of, len(sets)) == 1)
        if len(sets) > 1:
            self.require("degree", self.degree_rows(y))
        self._require_clusters()
        for tail, head in problem.ends.fixed if len(problem.graph.fixed) else ():
            ends = (tail, head) if directed else sorted((tail, head))
            self.require("ends", x[(self.tails == ends[0]) & (self.heads == ends[1])].sum() == 1)

    def encode(self, solution: Solution) -> Vector | None:
        if (point := self.point_of(tour := solution.tour)) is not None:
            point[self.y.columns[tour]] = point[self.z.columns[self.problem.clusters.of[tour]]] = 1
        return point

    def decode(self, point: Vector) -> Solution | None:
        """A tour through one set has a node, but no link."""
        tour, *subtours = self.cycles(point) or [[int(self.y.at(point).argmax())]]
        return None if subtours else self.problem.solution(tour)

    def support(self, point: Vector) -> tuple[NDArray[Any], NDArray[Any], Vector]:
        """The tails, heads and values of the links that a point uses."""
        used = np.flatnonzero(point[: len(self.tails)] > 1e-9)
        return self.tails[used], self.heads[used], point[used]

    def rows_inside(self, sides: NDArray[Any], terms: NDArray[Any], upper: NDArray[Any]) -> Rows:
        """For each mask of nodes: the links inside it, plus `terms @ y`, are `upper` at most."""
        live = np.flatnonzero(self.upper[: len(self.tails)] > 0)
        tails, heads = self.tails[live], self.heads[live]
        links = [live[side[tails] & side[heads]] for side in sides]
        rows, nodes = np.nonzero(terms)
        owners = np.repeat(np.arange(len(sides)), [len(each) for each in links])
        return Rows.from_entries(
            len(sides),
            np.concatenate([owners, rows]),
            np.concatenate([*links, self.y.columns[nodes]]),
            np.concatenate([np.ones(len(owners)), terms[rows, nodes]]),
            upper=upper,
        )

    def _passages(self, links: NDArray[Any], groups: NDArray[Any]) -> list[Expressions]:
        """How often some links lead out of and into each group; or the mean, for edges."""
        x, count = self.x[links], int(groups.max()) + 1
        out, into = (x.sum_by(groups[ends[links]], count) for ends in (self.tails, self.heads))
        return [out, into] if self.directed else [0.5 * (out + into)]

    def _require_clusters(self) -> None:
        """A visited cluster is entered once; or never, if it can hold the whole tour."""
        clusters, sets, y, z = self.problem.clusters, self.problem.sets, self.y, self.z
        keys = clusters.of.astype(np.int64) * len(sets) + sets.of
        overlaps, overlap_of = np.unique(keys, return_inverse=True)
        cluster_of = overlaps // len(sets)
        self.require("visited", y.sum_by(overlap_of, len(overlaps)) <= z[cluster_of])
        self.require("visited", z <= y.sum_by(clusters.of, len(clusters)))
        suffices = np.bincount(cluster_of) == len(sets)
        crossing = clusters.of[self.tails] != clusters.of[self.heads]
        for passages in self._passages(crossing, clusters.of):
            self.require("clusters", (passages - z)[~suffices] == 0, (passages - z)[suffices] <= 0)


class MtzModel(SetModel):
    """Adds `w`, the arcs between sets, and `u`, each set's place in the tour after the first."""

    def __init__(self, problem: Clustered) -> None:
        super().__init__(problem, directed=True)
        count, set_of = len(problem.sets), problem.sets.of.astype(np.int64)
        self.w = w = self.variables("w", (count, count), upper=1 - np.eye(count))
        self.u = u = self.variables("u", count - 1, upper=count - 1, integer=False)
        between = self.x.sum_by(set_of[self.tails] * count + set_of[self.heads], count**2)
        self.require("between", between == w[np.divmod(np.arange(count**2), count)])
        one, other = np.nonzero(1 - np.eye(count - 1))
        there, back = w[one + 1, other + 1], w[other + 1, one + 1]
        self.require(
            "order",
            u[one] - u[other] + (count - 1) * there + (count - 3) * back <= count - 2,
            u - w[1:].sum(axis=0)[1:] >= 1,
            u + (count - 2) * w[0, 1:] <= count - 1,
        )

    def encode(self, solution: Solution) -> Vector | None:
        point, order = super().encode(solution), self.problem.sets.of[solution.tour]
        assert point is not None
        place = np.argsort(order)
        point[self.w.columns[order, np.roll(order, -1)]] = len(order) > 1
        point[self.u.columns] = (place[1:] - place[0]) % len(place)
        return point
