from __future__ import annotations

import math
from typing import Any, cast

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_graph import Circuit
from tourkit_ortools._costs import whole_matrix

with lazy_imports():
    import numpy as np
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2  # type: ignore[import-untyped]

_MOST_NODES = 8000


@component("ortools", source="OR-Tools' routing solver; Voudouris and Tsang 1999")
class OrTools:
    """OR-Tools' routing solver with guided local search, on one thread. It takes no seed."""

    patience: int | None = param(
        None,
        "Stop after so many solutions without a gain. By default 200, or never if it fills the "
        "time limit.",
        low=1,
    )

    def unsupported(self, problem: Any) -> str | None:
        if not isinstance(problem, Circuit):
            return "it is not a plain tour of a graph"
        if len(problem.graph.fixed) or not problem.graph.costs.complete:
            return "it has fixed edges or missing arcs"
        return f"it has more than {_MOST_NODES} nodes" if problem.graph.size > _MOST_NODES else None

    def apply(self, run: Run) -> None:
        problem = cast(Circuit, run.problem)
        matrix = whole_matrix(problem.graph.costs)
        manager = pywrapcp.RoutingIndexManager(len(matrix), 1, 0)
        model = pywrapcp.RoutingModel(manager)
        # A matrix stays in C++, where a callback would enter Python for every arc.
        transit = model.RegisterTransitMatrix((matrix - matrix.min()).tolist())
        model.SetArcCostEvaluatorOfAllVehicles(transit)
        patience = self.patience or (math.inf if run.fills_time else 200)
        least, stale = math.inf, 0

        def on_solution() -> None:
            nonlocal least, stale
            stale += 1
            if (cost := model.CostVar().Min()) < least:
                least, stale = cost, 0
                # With one vehicle from node 0, an index is its node.
                tour = [0]
                while len(tour) < len(matrix):
                    tour.append(model.NextVar(tour[-1]).Value())
                run.offer(problem.solution(tour))
            if stale >= patience or run.should_stop:
                model.CancelSearch()

        model.AddAtSolutionCallback(on_solution)
        settings = _settings(run.time_left)
        if run.best is None:
            model.SolveWithParameters(settings)
            return
        route = np.roll(run.best.tour, -int(run.best.tour.argmin()))[1:].tolist()
        model.CloseModelWithParameters(settings)
        start = model.ReadAssignmentFromRoutes([route], True)
        model.SolveFromAssignmentWithParameters(start, settings)


def _settings(seconds: float) -> Any:
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PATH_CHEAPEST_ARC
    guided = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.local_search_metaheuristic = guided
    # Without a limit, it would print a warning.
    settings.time_limit.FromMilliseconds(max(1, round(1000 * min(seconds, 1e9))))
    return settings
