"""The route that neighborhoods and perturbations work on."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints
from tourkit.plugin import Solution, Workspaces
from tourkit_drone import rules
from tourkit_drone.search import route as routes
from tourkit_drone.solution import DroneSolution

if TYPE_CHECKING:
    from tourkit_drone.problem import Drone


class DroneState(Workspaces):
    """A `State`. The truck's path is always sound, and each unserved node costs a penalty.

    Every other node is served by its cheapest flight.
    """

    def __init__(self, problem: Drone, *solutions: Solution) -> None:
        """At the first of some solutions, with the flights of all; or else at a bare path."""
        self.problem, candidates = problem, problem.candidates
        roads = candidates.roads_with(solutions)
        path = solutions[0].tour if solutions else candidates.first_path
        self.route = routes.new_route(roads, candidates.penalty, routes.plan_of(path, problem.size))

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
        path, flights = path[:length], np.column_stack([launch[customers], customers])
        return DroneSolution(path, rules.cost(self.problem, path, flights), flights)
