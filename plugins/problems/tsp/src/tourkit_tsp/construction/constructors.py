"""First tours. Each honours fixed edges, and finds nothing if its tour needs a missing arc."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tourkit.plugin import Run, Solution, component, lazy_imports, param
from tourkit_tsp.problem import Tsp

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

    from tourkit_graph.kernels import greedy, hilbert
    from tourkit_tsp.construction import insertion, nearest, patching

_ALPHA = "From 0, which always takes the cheapest choice, to 1, which takes any."


def _quickest_order(problem: Tsp) -> NDArray[Any]:
    costs = problem.costs
    points = costs.embedding
    order = np.arange(problem.size) if points is None else hilbert.hilbert_order(points)
    return order if costs.groups is None else order[np.argsort(costs.groups[order], kind="stable")]


def _finished(problem: Tsp, run: Run, order: NDArray[Any] | None) -> Solution | None:
    """The solution for an order. If time ran out before there was one, the quickest will do."""
    if order is None and run.best is None:
        order = _quickest_order(problem)
    return None if order is None else problem.solution(problem.graph.honouring_fixed(order))


@component("greedy", problems=["tsp"], source="Bentley 1992")
class Greedy:
    """Take the cheapest edges that close no cycle: the best start for a local search."""

    alpha: float = param(0.0, "The most by which noise lengthens an edge.", low=0, high=1)

    def construct(self, problem: Tsp, run: Run) -> Solution | None:
        return _finished(problem, run, greedy.greedy_tour(problem.graph, run, self.alpha))


@component("nearest_neighbor", problems=["tsp"], source="Rosenkrantz, Stearns and Lewis 1977")
class NearestNeighbor:
    """From the first node, always go on to the nearest one that is not yet visited.

    With `alpha`, the choice is among the eight nearest.
    """

    alpha: float = param(0.0, _ALPHA, low=0, high=1)

    def construct(self, problem: Tsp, run: Run) -> Solution | None:
        return _finished(problem, run, nearest.walk(problem.graph, run, self.alpha))


@component("cheapest_insertion", problems=["tsp"], source="Rosenkrantz, Stearns and Lewis 1977")
class CheapestInsertion:
    """From the first node and the one farthest from it, always insert the node that adds least.

    It weighs every node against every new edge, which takes O(n²).
    """

    alpha: float = param(0.0, _ALPHA, low=0, high=1)

    def construct(self, problem: Tsp, run: Run) -> Solution | None:
        return _finished(problem, run, insertion.grow(problem.graph, run, self.alpha))


@component("patching", problems=["tsp"], source="Karp 1979")
class Patching:
    """Solve the assignment problem and join its cycles: the best start for asymmetric costs.

    It takes between O(n²) and O(n³).
    """

    def construct(self, problem: Tsp, run: Run) -> Solution | None:
        return _finished(problem, run, patching.patched(problem.graph, run))


@component("space_filling", problems=["tsp"], source="Platzman and Bartholdi 1989")
class SpaceFilling:
    """Follow Hilbert's curve through the points: the quickest tour that is not absurd."""

    def unsupported(self, problem: Tsp) -> str | None:
        return "it needs coordinates" if problem.costs.embedding is None else None

    def construct(self, problem: Tsp, run: Run) -> Solution | None:
        return _finished(problem, run, _quickest_order(problem))


@component("random", problems=["tsp"])
class RandomTour:
    """Visit the nodes in a random order."""

    def construct(self, problem: Tsp, run: Run) -> Solution | None:
        return _finished(problem, run, run.rng.permutation(problem.size))
