"""The two models: the paper's, with ranks, and a tighter one, with an order of each pair."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.linear import Rows, Vector
from tourkit.plugin import Solution
from tourkit_graph.linear import EdgeModel

if TYPE_CHECKING:
    from tourkit_trigger_arc.network import Array
    from tourkit_trigger_arc.problem import TriggerArc

_ZERO, _MOST_ROWS = 1e-6, 500


class ArcModel(EdgeModel):
    """An arc is driven (`x`) at its `own` cost, or at that of one active relation (`y`)."""

    def __init__(self, problem: TriggerArc) -> None:
        super().__init__()
        self.problem, network, size = problem, problem.network, problem.size
        arcs, visits = len(network.costs), int(size > 1)
        self.x = x = self.variables("x", arcs, priority=1)
        self.own = self.variables("own", arcs, cost=network.costs)
        self.y = self.variables("y", len(network.triggers), cost=network.new_costs)
        self.declare_arcs(x, size, network.tails, network.heads)
        self.require("degree", self.degree_rows(visits))
        self.require("choice", self.own + self.y.sum_by(network.targets, arcs) == x)
        self.early, self.late = network.tails[network.triggers], network.tails[network.targets]
        """For each relation, the nodes that its trigger and its target leave."""

    def encode(self, solution: Solution) -> Vector:
        point, arcs = np.zeros(len(self.costs)), self.problem.arcs(solution.tour)
        active = self.problem.active(arcs)
        point[self.x.columns[arcs]] = point[self.own.columns[arcs[active < 0]]] = 1
        point[self.y.columns[active[active >= 0]]] = 1
        self._encode_ranks(np.argsort(solution.tour), point)
        return point

    def decode(self, point: Vector) -> Solution | None:
        tour, *subtours = self.cycles(point)
        return None if subtours else self.problem.solution(tour)

    def last_trigger_rows(self, point: Vector) -> Rows:
        raise NotImplementedError

    def transitivity_rows(self, point: Vector) -> Rows:
        return Rows.join()

    def _encode_ranks(self, ranks: Array, point: Vector) -> None:
        raise NotImplementedError


def _rivals(targets: Array, active: Vector, driven: Vector) -> tuple[Array, Array]:
    """The pairs of different items with one target, the first active and the second driven."""
    firsts, seconds = np.flatnonzero(active > _ZERO), np.flatnonzero(driven > _ZERO)
    starts, stops = (
        np.searchsorted(targets[seconds], targets[firsts], s) for s in ("left", "right")
    )
    counts = stops - starts
    one = firsts.repeat(counts)
    other = seconds[(stops - counts.cumsum()).repeat(counts) + np.arange(counts.sum())]
    return one[one != other], other[one != other]


def _most_broken(
    excess: Callable[..., Any], blocks: Sequence[object], values: list[Vector], pairs: Array
) -> Rows:
    """Rows `excess <= 0` for the worst pairs. It takes blocks of variables, or their values."""
    amounts = excess(*values, *pairs)
    broken = np.flatnonzero(amounts > _ZERO)
    worst = broken[np.argsort(-amounts[broken], kind="stable")[:_MOST_ROWS]]
    return excess(*blocks, *pairs[:, worst]) <= 0


class CerroneModel(ArcModel):
    """`later` may be 1 if a relation's trigger comes after its target."""

    def __init__(self, problem: TriggerArc) -> None:
        super().__init__(problem)
        network, size, x, y = problem.network, problem.size, self.x, self.y
        self.rank = rank = self.variables("rank", size, upper=(size - 1) * (np.arange(size) > 0))
        self.later = later = self.variables("later", len(y))
        rises = rank[network.tails] + 1 <= rank[network.heads] + size * (1 - x)
        self.require("order", rises[network.heads != 0])
        self.require("c6", y <= x[network.triggers])
        self.require("c7", rank[self.early] + 1 <= rank[self.late] + size * (1 - y))
        self.require("c8", rank[self.late] + 1 <= rank[self.early] + size * (1 - later))
        self.require("c9", x[network.triggers] + (x + self.own)[network.targets] <= 2 + later)

    def last_trigger_rows(self, point: Vector) -> Rows:
        network, size = self.problem.network, self.problem.size
        blocks = self.x, self.y, self.rank, self.later
        values = [block.at(point) for block in blocks]
        pairs = np.array(_rivals(network.targets, values[1], values[0][network.triggers]))

        def excess(x: Any, y: Any, rank: Any, later: Any, one: Array, other: Array) -> Any:
            excuses = 2 - y[one] - x[network.triggers[other]] + later[other]
            return rank[self.early[other]] + 1 - rank[self.early[one]] - size * excuses

        # Two triggers out of one node are never both driven.
        pairs = pairs[:, self.early[pairs[0]] != self.early[pairs[1]]]
        return _most_broken(excess, blocks, values, pairs)

    def _encode_ranks(self, ranks: Array, point: Vector) -> None:
        point[self.rank.columns] = ranks
        point[self.later.columns] = ranks[self.late] < ranks[self.early]


class OrderingModel(ArcModel):
    """A bundle holds the relations of one target whose triggers leave one node."""

    def __init__(self, problem: TriggerArc) -> None:
        super().__init__(problem)
        network, size, x, y = problem.network, problem.size, self.x, self.y
        allowed = ~np.eye(size, dtype=bool) & (np.arange(size) > 0)
        self.before = before = self.variables("before", (size, size), upper=allowed)
        one, other = np.triu_indices(size, 1)
        self.require("total", before[one, other] + before[other, one] == 1)
        self.require("order", (x <= before[network.tails, network.heads])[network.heads != 0])

        uses, use_of = np.unique(
            network.triggers.astype(int) * size + self.late, return_inverse=True
        )
        self.require("trigger", y.sum_by(use_of, len(uses)) <= x[uses // size])
        keys, bundle_of = np.unique(
            network.targets.astype(int) * size + self.early, return_inverse=True
        )
        self._targets, self._origins = np.divmod(keys, size)
        self._active = y.sum_by(bundle_of, len(keys))
        self._driven = x[network.triggers].sum_by(bundle_of, len(keys))
        self._in_time = before[self._origins, network.tails[self._targets]]
        self.require("early", self._active <= self._in_time)
        self.require("own", self.own[self._targets] + self._driven + self._in_time <= 2)

    def last_trigger_rows(self, point: Vector) -> Rows:
        blocks = self._active, self._driven, self._in_time, self.before
        values = [block.at(point) for block in blocks]
        pairs = np.array(_rivals(self._targets, values[0], values[1]))

        def excess(
            active: Any, driven: Any, in_time: Any, before: Any, one: Array, other: Array
        ) -> Any:
            between = before[self._origins[one], self._origins[other]] + in_time[other]
            return active[one] + driven[other] + between - 3

        return _most_broken(excess, blocks, values, pairs)

    def transitivity_rows(self, point: Vector) -> Rows:
        """For each pair, the third node that comes nearest to closing a cycle."""
        values, before = self.before.at(point), self.before
        third = np.array([(values + back).argmax(axis=1) for back in values.T]).ravel()
        first, second = np.divmod(np.arange(len(third)), len(values))
        cycles = before[first, second] + before[second, third] + before[third, first] <= 2
        return cycles.violated(point, _MOST_ROWS)

    def _encode_ranks(self, ranks: Array, point: Vector) -> None:
        point[self.before.columns] = ranks[:, None] < ranks
