"""One numbering for closed tours and open paths alike: a path of stops from `START` to `END`.

Between the two ends come the pairs and then the single stops, as `precedences` lays out.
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
from tourkit_pickup_delivery.precedences import (
    END,
    FIRST_PICKUP,
    START,
    disjoint,
    new_precedences,
)

if TYPE_CHECKING:
    from tourkit_pickup_delivery.problem import PickupDelivery
    from tourkit_pickup_delivery.search.state import RouteState

__all__ = ["END", "FIRST_PICKUP", "NEAR", "START", "Legs", "Stops", "leg"]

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
    """The weight of the leg from one stop to another."""
    return legs.table[tail, head] if len(legs.table) > 0 else _computed(legs, tail, head)


@step
def _computed(legs: Legs, tail: int, head: int) -> int:
    """A leg's weight without the table: free into an open end, and barred out of the last stop."""
    if head == END and (legs.ends_anywhere or tail == legs.last):
        return 0
    return legs.weights.big if tail == legs.last else weight(legs.weights, tail, head)


@kernel
def _tabulate(legs: Legs, table: LongTable) -> None:
    """Fill a square table with the weights of all legs."""
    for tail in range(len(table)):
        for head in range(len(table)):
            table[tail, head] = _computed(legs, tail, head)


class Stops:
    """The stops of an instance. `END` is the fixed last node, or else a copy of the depot."""

    def __init__(self, problem: PickupDelivery) -> None:
        self.problem, pairs = problem, disjoint(problem.requests)
        # Costs cannot hold a hub twice. Its route ends anywhere, so the next node does as well.
        end = problem.depot + problem.hubs if problem.end is None else problem.end
        ends_at_delivery = problem.end is not None and end in problem.requests
        fixed = [problem.depot] if problem.end is None or ends_at_delivery else [problem.depot, end]
        is_single = np.ones(problem.size, bool)
        is_single[pairs] = is_single[fixed] = False
        singles = is_single.nonzero()[0]
        self.nodes: NDArray[Any] = np.concatenate([[problem.depot, end], pairs.ravel(), singles])
        """The node at each stop."""
        self.count = len(self.nodes)
        self._stop_of = np.empty(problem.size, np.int32)
        self._stop_of[end] = END
        self._stop_of[problem.depot] = START
        self._stop_of[self.nodes[FIRST_PICKUP:]] = np.arange(FIRST_PICKUP, self.count)
        self.precedences = new_precedences(self._stop_of[problem.requests], len(pairs), self.count)
        self._ends_anywhere = problem.open and problem.end is None
        self._last = int(self._stop_of[end]) if ends_at_delivery else -1
        self.spare_states: list[RouteState] = []
        """States that no search is using. Any thread may pop one, and append it when done."""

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
        if lists is None:
            return np.empty((0, 0), np.int32)
        # No list holds a hub, but kernels count on all other stops in a list that is not full.
        lacking = min(NEAR, self.count - 1) - lists.nodes.shape[1]
        if lacking == 0:
            return lists.nodes
        return np.pad(lists.nodes, ((0, 0), (0, lacking)), constant_values=START)

    def arc_costs(self) -> NDArray[Any]:
        """The true cost between any two stops. Where `possible` is false, it means nothing."""
        costs = self.graph.costs.matrix().copy()
        if self._ends_anywhere:
            costs[:, END] = 0
        return costs

    def possible(self) -> NDArray[np.bool_]:
        """The arcs that are neither missing nor ruled out by the order of stops."""
        stops, arcs = np.arange(self.count), np.isfinite(self.arc_costs())
        pickups, deliveries = self.precedences.requests.T
        arcs[stops, stops] = arcs[:, START] = arcs[END] = False
        arcs[START, deliveries] = arcs[pickups, END] = arcs[deliveries, pickups] = False
        arcs[START, END] = self.count == FIRST_PICKUP and arcs[START, END]
        if self._last >= 0:
            arcs[self._last] = arcs[:, END] = False
            arcs[self._last, END] = True
        return arcs

    def plain_order(self) -> Ints:
        """One job after another, as they were given."""
        return self.in_order(np.arange(self.count, dtype=np.int32))

    def in_order(self, order: NDArray[Any]) -> NDArray[Any]:
        """All stops, with each delivery that comes too early put off, and the ends in place."""
        position, (pickups, deliveries) = np.argsort(order), self.precedences.requests.T
        waits = np.zeros(self.count, bool)
        waits[deliveries[position[deliveries] < position[pickups]]] = True
        lateness = waits[order] + 2 * (order == self._last) + 4 * (order == END)
        return order[np.argsort(lateness, kind="stable")]

    def order_of(self, tour: NDArray[Any]) -> Ints:
        """The stops of a tour of nodes."""
        order = self._stop_of[tour]
        return order if len(order) == self.count else np.append(order, np.int32(END))

    def tour_of(self, order: ArrayLike) -> NDArray[Any]:
        """The nodes of an order of all stops."""
        return self.nodes[np.asarray(order)][: self.problem.size]

    def solution(self, order: ArrayLike) -> Solution | None:
        """The solution for an order of all stops, or None if it breaks a rule."""
        return self.problem.solution(self.tour_of(order))
