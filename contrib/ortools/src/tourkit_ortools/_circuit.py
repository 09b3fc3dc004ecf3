"""A tour as CP-SAT's circuit constraint: one Boolean an arc."""

from concurrent import futures
from typing import cast

import numpy as np
from ortools.sat.python import cp_model

from tourkit.plugin import Run
from tourkit_graph import Circuit, Graph
from tourkit_ortools._costs import scale_of, whole_matrix

_Arcs = dict[tuple[int, int], cp_model.IntVar]


def solve(run: Run, workers: int) -> None:
    problem = cast(Circuit, run.problem)
    if problem.graph.size == 1:
        run.offer(problem.solution([0]))
        return
    model = cp_model.CpModel()
    if (arcs := _describe(problem.graph, model, run)) is None:
        return
    if run.best is not None:
        tour = run.best.tour.tolist()
        used = set(zip(tour, tour[1:] + tour[:1], strict=True))
        for arc, taken in arcs.items():
            model.add_hint(taken, arc in used)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.linearization_level = 2
    solver.parameters.random_seed = run.new_seed()
    solver.parameters.max_time_in_seconds = run.time_left
    solver.parameters.catch_sigint_signal = False
    scale = scale_of(problem.graph.costs)

    def offer_bound(bound: float) -> None:
        run.offer_bound(round(bound) if scale == 1 else bound / scale)

    solver.best_bound_callback = offer_bound
    status = _watched(solver, model, _Offering(run, arcs), run)
    if status == cp_model.INFEASIBLE:
        run.prove_infeasible("CP-SAT proved that no tour exists")
    elif status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        offer_bound(solver.best_objective_bound)
    elif status == cp_model.MODEL_INVALID:
        raise ValueError(model.validate())


def _describe(graph: Graph, model: cp_model.CpModel, run: Run) -> _Arcs | None:
    """Fill the model, a tail at a time. The arcs' variables, or None if the run stopped first."""
    present = np.isfinite(graph.costs.matrix()) & ~np.eye(graph.size, dtype=bool)
    arcs: _Arcs = {}
    for tail in range(graph.size):
        if run.should_stop:
            return None
        for head in np.flatnonzero(present[tail]).tolist():
            arcs[tail, head] = model.new_bool_var("")
    model.add_circuit([(tail, head, taken) for (tail, head), taken in arcs.items()])
    for tail, head in graph.fixed.tolist():
        ways = [(tail, head), (head, tail)] if graph.costs.symmetric else [(tail, head)]
        model.add_bool_or([arcs[way] for way in ways if way in arcs])
    costs = whole_matrix(graph.costs)[present].tolist()
    model.minimize(cp_model.LinearExpr.weighted_sum(list(arcs.values()), costs))
    return None if run.should_stop else arcs


class _Offering(cp_model.CpSolverSolutionCallback):
    def __init__(self, run: Run, arcs: _Arcs) -> None:
        super().__init__()
        self._run, self._arcs = run, arcs

    def on_solution_callback(self) -> None:
        successor = dict(arc for arc, taken in self._arcs.items() if self.boolean_value(taken))
        tour = [0]
        while len(tour) < len(successor):
            tour.append(successor[tour[-1]])
        self._run.offer(cast(Circuit, self._run.problem).solution(tour))


def _watched(
    solver: cp_model.CpSolver, model: cp_model.CpModel, offering: _Offering, run: Run
) -> cp_model.CpSolverStatus:
    """Solve on another thread, so that this one can hear Ctrl-C and see the target reached."""
    with futures.ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, model, offering)
        try:
            while not futures.wait([solving], timeout=0.02).done:
                if run.should_stop:
                    solver.stop_search()
        finally:
            solver.stop_search()
        return solving.result()
