"""First routes. Each finds nothing if its route needs a missing arc."""

from __future__ import annotations

from tourkit.plugin import Run, Solution, Stage, component, lazy_imports, param
from tourkit_pickup_delivery.problem import PickupDelivery

with lazy_imports():
    from tourkit_pickup_delivery.construction import orders

_OVERTIME_SECONDS = 5


@component(
    "pair_insertion", problems=["pickup_delivery"], source="Renaud, Boctor and Ouenniche 2000"
)
class PairInsertion:
    """Put in one request after another at its cheapest two places, those far from the depot first.

    Finding the places takes linear time. Beyond 2000 stops it looks only beside near stops. It
    drives out missing arcs by ruin and recreate, for up to 5 s past the limit if it has no route.
    """

    alpha: float = param(0.0, "From 0, the farthest first, to 1, a random order.", low=0, high=1)

    def construct(self, problem: PickupDelivery, run: Run) -> Solution | None:
        stops = problem.stops
        solution = stops.solution(orders.by_insertion(stops, self.alpha, run))
        if solution or run.best or run.time_left > 0 or run.interrupted:
            return solution
        overtime = Run(problem, time_limit=_OVERTIME_SECONDS, seed=run.new_seed())
        return stops.solution(orders.by_insertion(stops, self.alpha, overtime))


@component("double_tour", problems=["pickup_delivery"], source="Machado and Miyazawa 2013")
class DoubleTour:
    """Walk a tour of all nodes twice, and pass each delivery by until its pickup is on board.

    It takes the better direction. If the tour is optimal and the costs obey the triangle
    inequality, a closed route costs at most twice the optimum.
    """

    solver: Stage = param("auto", "Finds the tour. `exact` proves it optimal.", problem="tsp")

    def construct(self, problem: PickupDelivery, run: Run) -> Solution | None:
        walks = orders.by_two_rounds(problem.stops, self.solver, run)
        solutions = filter(None, map(problem.stops.solution, walks))
        return min(solutions, key=lambda solution: solution.cost, default=None)
