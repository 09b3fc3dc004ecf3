from __future__ import annotations

import math
from typing import Any

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_ortools._vehicle import Vehicle, refusal, unless_one_vehicle, vehicle_of

with lazy_imports():
    import numpy as np
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2  # type: ignore[import-untyped]


@component("ortools", source="OR-Tools' routing solver; Voudouris and Tsang 1999")
class OrTools:
    """OR-Tools' routing solver with guided local search, on one thread. It takes no seed."""

    patience: int | None = param(
        None,
        "Stop after so many solutions without a gain. By default 200, or never if it fills the "
        "time limit.",
        low=1,
    )

    unsuited = staticmethod(unless_one_vehicle)

    def unsupported(self, problem: Any) -> str | None:
        return refusal(problem)

    def apply(self, run: Run) -> None:
        problem: Any = run.problem
        vehicle = vehicle_of(problem)
        manager, model = _model(vehicle)
        patience = self.patience or (math.inf if run.fills_time else 200)
        least, stale = math.inf, 0

        def on_solution() -> None:
            nonlocal least, stale
            stale += 1
            if (cost := model.CostVar().Min()) < least:
                least, stale = cost, 0
                tour = [model.Start(0)]
                while len(tour) < problem.size:
                    tour.append(model.NextVar(tour[-1]).Value())
                run.offer(problem.solution(list(map(manager.IndexToNode, tour))))
            if stale >= patience or run.should_stop:
                model.CancelSearch()

        model.AddAtSolutionCallback(on_solution)
        settings = _settings(run.time_left, bool(vehicle.requests))
        if run.best is None:
            model.SolveWithParameters(settings)
            return
        tour = np.roll(run.best.tour, -int((run.best.tour == vehicle.start).argmax()))
        route = list(map(manager.NodeToIndex, tour[1:].tolist()))
        model.CloseModelWithParameters(settings)
        start = model.ReadAssignmentFromRoutes([route], True)
        model.SolveFromAssignmentWithParameters(start, settings)


def _model(vehicle: Vehicle) -> tuple[Any, Any]:
    size = len(vehicle.matrix)
    manager = pywrapcp.RoutingIndexManager(size, 1, [vehicle.start], [size - 1])
    model = pywrapcp.RoutingModel(manager)
    # A matrix stays in C++, where a callback would enter Python for every arc.
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(vehicle.matrix.tolist()))
    if vehicle.last is not None:
        model.NextVar(manager.NodeToIndex(vehicle.last)).SetValue(model.End(0))
    if vehicle.requests:
        model.AddConstantDimension(1, size, True, "rank")
    for request in vehicle.requests:
        pickup, delivery = map(manager.NodeToIndex, request)
        rank = model.GetDimensionOrDie("rank").CumulVar
        model.AddPickupAndDelivery(pickup, delivery)
        model.solver().Add(rank(pickup) <= rank(delivery))
    return manager, model


def _settings(seconds: float, has_requests: bool) -> Any:
    settings = pywrapcp.DefaultRoutingSearchParameters()
    first = routing_enums_pb2.FirstSolutionStrategy
    settings.first_solution_strategy = (
        first.LOCAL_CHEAPEST_INSERTION if has_requests else first.PATH_CHEAPEST_ARC
    )
    guided = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.local_search_metaheuristic = guided
    # Without a limit, it would print a warning.
    settings.time_limit.FromMilliseconds(max(1, round(1000 * min(seconds, 1e9))))
    return settings
