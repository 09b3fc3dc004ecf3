"""The route that neighborhoods and perturbations work on."""

from __future__ import annotations

import heapq
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints
from tourkit.plugin import Solution, Workspaces
from tourkit_drone.search import route as routes
from tourkit_drone.search.roads import Roads
from tourkit_drone.solution import DroneSolution, flights_of
from tourkit_graph.kernels.hilbert import hilbert_order

if TYPE_CHECKING:
    from tourkit_drone.networks import Array
    from tourkit_drone.problem import Drone


class DroneState(Workspaces):
    """A `State`. The truck's path is always sound, and each unserved node costs a penalty.

    Every other node is served by its cheapest flight.
    """

    def __init__(self, problem: Drone, solution: Solution | None) -> None:
        self.problem, candidates = problem, problem.candidates
        if solution is None:
            roads, path = candidates.roads, _first_path(problem)
        else:
            roads, path = candidates.roads_with(flights_of(solution)), solution.tour
        self.route = routes.new_route(roads, candidates.penalty, plan_of(path, problem.size))

    @property
    def cost(self) -> float:
        return self.route.cost

    @property
    def feasible(self) -> bool:
        return self.route.unserved == 0

    @property
    def plan(self) -> Ints:
        """A copy of each node's successor, with -1 for the nodes off the path."""
        return np.where(self.route.is_on, self.route.successor, routes.OFF).astype(np.int32)

    def keep(self) -> None:
        routes.keep(self.route)

    def undo(self) -> None:
        routes.undo(self.route)

    def solution(self) -> DroneSolution | None:
        if not self.feasible:
            return None
        path, launch = np.empty((2, self.problem.size), np.int32)
        length = routes.trace(self.route, path, launch)
        customers = np.flatnonzero(launch >= 0)
        return self.problem.solution(path[:length], np.column_stack([launch[customers], customers]))


def plan_of(path: Array, size: int) -> Ints:
    plan = np.full(size, routes.OFF, np.int32)
    plan[path] = np.roll(path, -1)
    return plan


def curve_path(problem: Drone, nodes: Array) -> Array:
    """Among points: from the start to the end through some nodes, along a space-filling curve."""
    assert problem.costs is not None
    stops = np.union1d(nodes, [problem.start])
    stops = stops[hilbert_order(problem.costs.embedding[stops])]
    stops = np.roll(stops, -int(np.argmax(stops == problem.start)))
    return stops if problem.is_closed else np.append(stops[stops != problem.end], problem.end)


def _first_path(problem: Drone) -> Array:
    """A chain adds only nodes near the path, so among points it begins with all that it needs."""
    if problem.costs is None:
        return _shortest_path(problem.candidates.roads)
    return curve_path(problem, np.flatnonzero(~problem.flyable))


def _shortest_path(roads: Roads) -> Array:
    """From the start to the end, by Dijkstra's method. If there is no way, just the start."""
    first, heads, weights = (
        each.tolist() for each in (roads.onward.first, roads.onward.nodes, roads.onward.weights)
    )
    before: dict[int, int] = {}
    waiting = [(0.0, roads.start, roads.start)]
    while waiting and roads.end not in before:
        distance, node, tail = heapq.heappop(waiting)
        if node not in before:
            before[node] = tail
            for arc in range(first[node], first[node + 1]):
                heapq.heappush(waiting, (distance + weights[arc], heads[arc], node))
    path = [roads.end if roads.end in before else roads.start]
    while path[-1] != roads.start:
        path.append(before[path[-1]])
    return np.array(path[::-1])
