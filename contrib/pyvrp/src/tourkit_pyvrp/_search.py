"""A tour as the route of one vehicle. Node 0 is its depot, and node k its client k - 1."""

import math
from typing import cast

import numpy as np
import pyvrp

from tourkit.plugin import Run
from tourkit_graph import Circuit, Costs

_LARGEST = 2**31


def search(run: Run, patience: int | None) -> None:
    problem = cast(Circuit, run.problem)
    if problem.graph.size == 1:
        run.offer(problem.solution([0]))
        return
    data, start = _data(problem.graph.costs), None
    if run.best is not None:
        clients = np.roll(run.best.tour, -int(run.best.tour.argmin()))[1:] - 1
        start = pyvrp.Solution(data, [clients.tolist()])
    watch = _Watch(run, patience or math.inf)
    params = pyvrp.SolveParams(pyvrp.IteratedLocalSearchParams(callbacks=watch))
    result = pyvrp.solve(
        data, watch, run.new_seed(), collect_stats=False, params=params, initial_solution=start
    )
    watch.on_best(result.best)


def _data(costs: Costs) -> pyvrp.ProblemData:
    matrix = costs.matrix()
    if not costs.integral or costs.largest > _LARGEST:
        matrix = np.rint(matrix * (_LARGEST / (costs.largest or 1)))
    distances = (matrix - matrix.min()).astype(np.int64)
    np.fill_diagonal(distances, 0)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in range(costs.size)],
        clients=[pyvrp.Client(node) for node in range(1, costs.size)],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(1)],
        distance_matrices=[distances],
        duration_matrices=[np.zeros_like(distances)],
    )


class _Watch(pyvrp.IteratedLocalSearchCallbacks):
    """Offers each best route, and is the criterion that stops the search."""

    def __init__(self, run: Run, patience: float) -> None:
        self._run, self._patience, self._stale = run, patience, 0

    def on_start(self, ils: pyvrp.IteratedLocalSearch) -> None:
        self.on_best(ils.initial_solution)

    def on_best(self, best: pyvrp.Solution) -> None:
        self._stale = 0
        if best.is_complete():
            clients = [visit.idx + 1 for visit in best.routes()[0] if visit.is_client()]
            self._run.offer(cast(Circuit, self._run.problem).solution([0, *clients]))

    def __call__(self, best_cost: float) -> bool:
        self._stale += 1
        return self._stale > self._patience or self._run.should_stop
