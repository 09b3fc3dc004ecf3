from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, cast

from tourkit.plugin import Run, component, lazy_imports
from tourkit_graph import Circuit, Costs, unless_circuit

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import fast_tsp
    import numpy as np

_MOST_NODES = 20_000
_LARGEST_COST = 2**16 - 1
_CELLS_IN_CACHE = 2**15


@component("fast_tsp", source="The package fast-tsp")
class FastTsp:
    """fast-tsp's local search, on the run's threads.

    It takes no seed, target or starting tour, and shows its tour only when it ends. Costs that
    are not whole numbers up to 65,535 are scaled to that range and rounded.
    """

    unsuited = staticmethod(unless_circuit)

    def unsupported(self, problem: Circuit) -> str | None:
        costs = problem.graph.costs
        if len(problem.graph.fixed) or not costs.complete:
            return "it has fixed edges or missing arcs"
        if not costs.symmetric:
            return "its costs are asymmetric"
        return f"it has more than {_MOST_NODES} nodes" if costs.size > _MOST_NODES else None

    def apply(self, run: Run) -> None:
        problem = cast(Circuit, run.problem)
        if problem.graph.size == 1:
            run.offer(problem.solution([0]))
            return
        matrix = _matrix(problem.graph.costs)
        converge = not run.fills_time or run.time_left == math.inf
        tour = fast_tsp.find_tour(matrix, run.time_left, run.threads, stop_when_converged=converge)
        run.offer(problem.solution(tour))


def _matrix(costs: Costs) -> NDArray[Any]:
    """Symmetric costs in 16 bits. Half of them are computed, a few rows at a time, for speed."""
    nodes, rows = np.arange(costs.size), max(1, _CELLS_IN_CACHE // costs.size)
    exact = np.empty((costs.size, costs.size), np.int32 if _is_small(costs) else np.float64)
    for first in range(0, costs.size, rows):
        block = costs.between(nodes[first : first + rows, None], nodes[first:])
        exact[first : first + rows, first:] = block
        exact[first:, first : first + rows] = block.T
    low, high = exact.min().item(), exact.max().item()
    if costs.integral and low >= 0 and high <= _LARGEST_COST:
        return exact.astype(np.uint16)
    scale = _LARGEST_COST / (high - low or 1)
    matrix = np.empty(exact.shape, np.uint16)
    for first in range(0, costs.size, rows):
        matrix[first : first + rows] = (exact[first : first + rows] - float(low)) * scale + 0.5
    np.fill_diagonal(matrix, 0)
    return matrix


def _is_small(costs: Costs) -> bool:
    return costs.integral and costs.largest < 2**31
