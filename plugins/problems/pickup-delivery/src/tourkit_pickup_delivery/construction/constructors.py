"""First routes. Each finds nothing if its route needs a missing arc."""

from __future__ import annotations

from typing import Any

from tourkit.plugin import Run, Solution, Stage, component, lazy_imports, param
from tourkit_graph import Graph
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_tsp import Tsp

with lazy_imports():
    import numpy as np

    from tourkit_pickup_delivery.construction import annealed, beam, insertion

_MOST_STOPS = 63
"""As many as a word has bits for, with the two ends."""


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
        solution = stops.solution(insertion.by_insertion(stops, self.alpha, run))
        if solution or run.time_left > 0:
            return solution
        return stops.solution(insertion.by_insertion(stops, self.alpha, run.overtime()))


@component("annealed_insertion", problems=["pickup_delivery"])
class AnnealedInsertion:
    """Put in the requests in random order, and anneal the route by a short `walk`.

    It makes the members of a population, several times as fast as the like pipeline
    `pair_insertion(alpha=1) | walk([remove_pairs])`: it reuses its state, and copies no records.
    """

    steps: float = param(1.0, "The steps of the walk, for each node.", low=1e-3, high=1e6)

    def apply(self, run: Run) -> None:
        problem: Any = run.problem
        annealed.offer_route(problem, self.steps, run)


@component("restricted_dp", problems=["pickup_delivery"], source="Malandraki and Dial 1996")
class RestrictedDp:
    """Grow routes stop by stop, and keep only the most promising states of each length.

    A state is a set of visited stops and the last of them. If none has to be dropped, the route is
    proven optimal. Unlike insertion, it does not count on the triangle inequality.
    """

    width: int = param(500, "The most states of one length.", low=1, high=200_000)

    def unsupported(self, problem: PickupDelivery) -> str | None:
        is_small = problem.stops.count <= _MOST_STOPS
        return None if is_small else f"it takes at most {_MOST_STOPS - 2} stops besides the ends"

    def apply(self, run: Run) -> None:
        problem: Any = run.problem
        beam.search(problem.stops, self.width, run)


@component("double_tour", problems=["pickup_delivery"], source="Machado and Miyazawa 2013")
class DoubleTour:
    """Walk a tour of all nodes twice, and pass each delivery by until its pickup is on board.

    It takes the better direction. If the tour is optimal and the costs obey the triangle
    inequality, a closed route costs at most twice the optimum.
    """

    solver: Stage = param("auto", "Finds the tour. `exact` proves it optimal.", problem="tsp")

    def construct(self, problem: PickupDelivery, run: Run) -> Solution | None:
        inner, stops = run.nested(Tsp(Graph(problem.costs))), problem.stops
        inner.execute(self.solver, last=False)
        if inner.best is None:
            return None
        tour = np.roll(inner.best.tour, -inner.best.tour.tolist().index(problem.depot))
        orders = [stops.in_order(stops.order_of(way)) for way in (tour, np.roll(tour[::-1], 1))]
        solutions = filter(None, map(stops.solution, orders))
        return min(solutions, key=lambda solution: solution.cost, default=None)
