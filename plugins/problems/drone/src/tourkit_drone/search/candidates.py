"""The arcs and flights that are worth trying: all that are listed, or those between near points."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from tourkit.plugin import Run, Solution, Workspaces
from tourkit_drone.construction.paths import first_path
from tourkit_drone.matrices import short_leg
from tourkit_drone.networks import PointNetwork
from tourkit_drone.search.roads import Lists, Roads, index_arcs
from tourkit_drone.solution import flights_of
from tourkit_graph.kernels.weighing import blank_weights

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone

_NEAR = 10
"""Among points, the truck tries the arcs to so many near ones."""
_MOST_FLIGHTS = 1_000_000
_PENALTY = 32
"""A node that is left unserved costs so many times the dearest arc or flight."""


class Candidates(Workspaces):
    """A problem's `roads`, and the scales of its costs."""

    def __init__(self, problem: Drone) -> None:
        self._problem, network = problem, problem.network
        if isinstance(network, PointNetwork):
            (tails, heads), self._flights = _near_pairs(problem, network)
            metric, longest = network.graph.weights, network.costs.largest
        else:
            tails, heads = self._flights = network.pairs()
            metric, longest = blank_weights(0, 0), 0.0
        drives = problem.truck_costs(tails, heads)
        costs = np.concatenate([[longest], drives, problem.flight_costs(*self._flights)])
        self.penalty = 2.0 ** math.frexp(_PENALTY * costs[costs < math.inf].max())[1]
        """The weight of a node that nothing serves."""
        self._grid = max(math.ldexp(self.penalty, problem.size.bit_length() - 52), 1e-300)
        if not problem.is_closed:
            tails, heads = np.append(tails, problem.end), np.append(heads, problem.start)
            drives = np.append(drives, 0)
        onward = self._lists(tails, heads, drives, drives * _discounts(problem, tails, heads))
        slots = 1 << (3 * len(onward.nodes) * (metric.size == 0)).bit_length()
        self.roads = Roads(
            size=problem.size,
            start=problem.start,
            end=problem.end,
            onward=onward,
            backward=np.empty(len(onward.nodes)),
            **self._flight_lists(*self._flights),
            keys=np.full(slots, -1),
            values=np.full(slots, math.inf),
            metric=metric,
            grid=self._grid,
        )
        index_arcs(self.roads)
        self.short_leg = _short_leg(onward) or self.penalty / _PENALTY
        """What a leg of a good path weighs, roughly."""

    @cached_property
    def first_path(self) -> Array:
        """Where a search without a solution starts."""
        return first_path(self._problem, self.roads)

    def roads_with(self, solutions: Sequence[Solution]) -> Roads:
        """Roads with the flights of some solutions. Among points, `roads` has only short ones."""
        if self._problem.costs is None or not solutions:
            return self.roads
        flights = np.concatenate([flights_of(solution) for solution in solutions])
        size, (launches, customers) = self._problem.size, self._flights
        known, given = launches * size + customers, flights.astype(np.int64) @ [size, 1]
        if (known.take(np.searchsorted(known, given), mode="clip") == given).all():
            return self.roads
        roads = copy.copy(self.roads)
        for name, lists in self._flight_lists(*np.divmod(np.union1d(known, given), size)).items():
            setattr(roads, name, lists)
        return roads

    def _flight_lists(self, launches: Array, customers: Array) -> dict[str, Lists]:
        flights = self._problem.flight_costs(launches, customers)
        return {
            "launches": self._lists(customers, launches, flights, flights),
            "customers": self._lists(launches, customers, flights, flights),
        }

    def _lists(self, owners: Array, nodes: Array, costs: Array, ranks: Array) -> Lists:
        """The entries of finite cost. It is by `ranks` that they count as the lightest."""
        order = np.flatnonzero(costs < math.inf)
        order = order[np.lexsort((ranks[order], owners[order]))]
        return Lists(
            first=np.searchsorted(owners[order], np.arange(self._problem.size + 1)),
            nodes=nodes[order],
            weights=np.rint(costs[order] / self._grid) * self._grid,
        )


def _discounts(problem: Drone, tails: Array, heads: Array) -> Array:
    """Factors by which arcs between `truck_only` points move up among the few that are tried.

    A share `s` of the points lies `1 / sqrt(s)` times as far apart as all do.
    """
    if problem.costs is None or not problem.truck_only:
        return np.ones(len(tails))
    is_driven = ~problem.flyable
    return np.where(is_driven[tails] & is_driven[heads], math.sqrt(is_driven.mean()), 1.0)


def _short_leg(onward: Lists) -> float:
    places = np.arange(len(onward.nodes)) - np.repeat(onward.first[:-1], np.diff(onward.first))
    return short_leg(onward.weights[places < 2])


def _near_pairs(problem: Drone, network: PointNetwork) -> list[tuple[Array, Array]]:
    """The arcs and the flights that are worth trying. The cheaper a drone, the farther it flies."""
    size, run = problem.size, Run(problem)
    nodes = np.arange(size)

    def pairs(count: int, *more: Array) -> tuple[Array, Array]:
        near = network.graph.neighbors(count, run, quadrants=True)
        assert near is not None
        keys = np.concatenate(
            [(near.nodes.astype(np.int64) * size + nodes[:, None]).ravel(), *more]
        )
        return np.divmod(np.unique(keys), size)

    tails, heads = pairs(_NEAR, _between_truck_stops(problem, network, run))
    wanted = 16 + 8 / max(network.drone_factor, 1e-3)
    from_terminals = problem.start * size + nodes, problem.end * size + nodes
    return [
        pairs(_NEAR, tails * size + heads, heads * size + tails),
        pairs(int(min(wanted, max(_MOST_FLIGHTS / size, _NEAR))), *from_terminals),
    ]


def _between_truck_stops(problem: Drone, network: PointNetwork, run: Run) -> Array:
    """Arcs, as keys, between near ones of the nodes that are on every path, however far apart."""
    if len(stops := np.flatnonzero(~problem.flyable)) < 2 or not problem.truck_only:
        return np.empty(0, np.int64)
    near = network.graph.subset(stops).neighbors(_NEAR, run, quadrants=True)
    assert near is not None
    return np.ravel(stops[near.nodes] * problem.size + stops[:, None])
