"""First tours. In a sparse graph, even one tour can be hard to find."""

from __future__ import annotations

from tourkit.plugin import Run, Solution, Stage, component, lazy_imports, param
from tourkit_trigger_arc.problem import TriggerArc
from tourkit_tsp import Tsp

with lazy_imports():
    import numpy as np

_MOST_NODES = 10_000
_KICKS_A_NODE = 20


@component("base_tour", problems=["trigger_arc"])
class BaseTour:
    """Solve the asymmetric TSP in which each arc has the mean of its possible costs.

    Missing arcs are dear there, and the search drives them out. With no relations, that TSP is the
    instance itself, and its bound holds. If the solver leaves the run with no tour, Lin-Kernighan
    looks for one, for up to 5 s past the time limit.
    """

    solver: Stage = param("greedy | patching | lin_kernighan", "Finds the tour.", problem="tsp")
    alpha: float = param(0.0, "How far costs stray from their means, in deviations.", low=0, high=1)

    def unsupported(self, problem: TriggerArc) -> str | None:
        return f"it takes at most {_MOST_NODES} nodes" if problem.size > _MOST_NODES else None

    def construct(self, problem: TriggerArc, run: Run) -> Solution | None:
        network, matrix = problem.network, np.full((problem.size,) * 2, np.inf)
        means, deviations = network.moments
        noise = self.alpha * deviations * run.rng.standard_normal(len(means))
        matrix[network.tails, network.heads] = means + noise
        is_plain = len(network.triggers) == 0
        tsp = Tsp.from_matrix(matrix)
        inner = run.nested(tsp, target=run.target if is_plain else None)
        inner.fills_time = run.fills_time and is_plain
        inner.execute(self.solver)
        if not (inner.best or inner.infeasible or run.best or run.interrupted):
            inner = _first_tour(tsp, run)
        if inner.infeasible:
            run.prove_infeasible("its arcs form no tour")
        if inner.best is None:
            return None
        solution = problem.solution(np.roll(inner.best.tour, -int(inner.best.tour.argmin())))
        if is_plain and solution is not None and inner.bound is not None:
            run.offer_bound(solution.cost if inner.is_optimal else inner.bound)
        return solution


def _first_tour(tsp: Tsp, run: Run) -> Run:
    """A search that ends at its first tour."""
    search = run.overtime(tsp)
    search.target = tsp.size * tsp.costs.largest  # Only a tour with a missing arc weighs more.
    search.execute(f"greedy | patching | lin_kernighan(kicks={_KICKS_A_NODE * tsp.size})")
    return search
