"""One numbering for closed tours and open paths alike: a path of stops from `START` to `END`.

Request r has its pickup at stop 2r + 2 and its delivery at 2r + 3. So a stop's partner is
`stop ^ 1`, pickups are even, and the two ends of the path are partners too.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tourkit.jit import Ints, IntTable, LongTable, Struct, kernel, step
from tourkit.plugin import Run, Solution
from tourkit_graph import Graph
from tourkit_graph.kernels.weights import Weights, weight

if TYPE_CHECKING:
    from tourkit_pickup_delivery.problem import PickupDelivery

START, END, FIRST_PICKUP = 0, 1, 2
_TABULATED_UP_TO = 1200
NEAR = 48


class Legs(Struct):
    """The weights between stops: in a `table`, unless that is empty."""

    table: LongTable
    weights: Weights
    ends_anywhere: bool
    last: int
    """The delivery that has to come last, or -1. Going on from it weighs as a missing arc does."""


@step
def leg(legs: Legs, tail: int, head: int) -> int:
    return legs.table[tail, head] if len(legs.table) > 0 else _computed(legs, tail, head)


@step
def _computed(legs: Legs, tail: int, head: int) -> int:
    if head == END and (legs.ends_anywhere or tail == legs.last):
        return 0
    return legs.weights.big if tail == legs.last else weight(legs.weights, tail, head)


@kernel
def _tabulate(legs: Legs, table: LongTable) -> None:
    for tail in range(len(table)):
        for head in range(len(table)):
            table[tail, head] = _computed(legs, tail, head)


class Stops:
    """The stops of an instance. `END` is the fixed last node, or else a copy of the depot."""

    def __init__(self, problem: PickupDelivery) -> None:
        self.problem = problem
        end = problem.depot if problem.end is None else problem.end
        self.nodes: NDArray[Any] = np.concatenate([[problem.depot, end], problem.requests.ravel()])
        """The node at each stop."""
        self.count = len(self.nodes)
        self._stop_of = np.empty(problem.size, np.int32)
        self._stop_of[end] = END
        self._stop_of[problem.depot] = START
        self._stop_of[self.nodes[FIRST_PICKUP:]] = np.arange(FIRST_PICKUP, self.count)
        self._ends_anywhere = problem.open and problem.end is None
        self._last = int(self._stop_of[end]) if self._stop_of[end] >= FIRST_PICKUP else -1

    @cached_property
    def graph(self) -> Graph:
        return Graph(self.problem.costs.subset(self.nodes))

    @cached_property
    def legs(self) -> Legs:
        legs = Legs(
            table=np.empty((0, 0), np.int64),
            weights=self.graph.weights,
            ends_anywhere=self._ends_anywhere,
            last=self._last,
        )
        if self.count <= _TABULATED_UP_TO:
            _tabulate(legs, table := np.empty((self.count, self.count), np.int64))
            legs.table = table
        return legs

    def near(self, run: Run) -> IntTable:
        """Each stop's nearest others. The lists are empty if the run stopped first."""
        lists = self.graph.neighbors(NEAR, run)
        return np.empty((0, 0), np.int32) if lists is None else lists.nodes

    def arc_costs(self) -> NDArray[Any]:
        """The true cost between any two stops. Where `possible` is false, it means nothing."""
        costs = self.graph.costs.matrix().copy()
        if self._ends_anywhere:
            costs[:, END] = 0
        return costs

    def possible(self) -> NDArray[np.bool_]:
        """The arcs that are neither missing nor ruled out by the order of stops."""
        stops, arcs = np.arange(self.count), np.isfinite(self.arc_costs())
        pickups, deliveries = stops[FIRST_PICKUP::2], stops[FIRST_PICKUP + 1 :: 2]
        arcs[stops, stops] = arcs[:, START] = arcs[END] = False
        arcs[START, deliveries] = arcs[pickups, END] = arcs[deliveries, pickups] = False
        arcs[START, END] = self.count == FIRST_PICKUP and arcs[START, END]
        if self._last >= 0:
            arcs[self._last] = arcs[:, END] = False
            arcs[self._last, END] = True
        return arcs

    def plain_order(self) -> Ints:
        """One request after another, as they were given."""
        return self.with_ends_fixed(np.arange(self.count, dtype=np.int32))

    def with_ends_fixed(self, order: NDArray[Any]) -> NDArray[Any]:
        """An order in which the stops that have to come last do."""
        return order[np.argsort((order == self._last) + 2 * (order == END), kind="stable")]

    def order_of(self, tour: NDArray[Any]) -> Ints:
        """The stops of a tour of nodes."""
        order = self._stop_of[tour]
        return order if len(order) == self.count else np.append(order, np.int32(END))

    def solution(self, order: ArrayLike) -> Solution | None:
        """The solution for an order of all stops, or None if it breaks a rule."""
        return self.problem.solution(self.nodes[np.asarray(order)][: self.problem.size])
