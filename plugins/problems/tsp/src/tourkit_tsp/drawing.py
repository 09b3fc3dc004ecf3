"""A tour as points and lines."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_graph import PointCosts
from tourkit_tsp.problem import Tsp

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np


def positions(problem: Tsp) -> NDArray[Any]:
    """Where to draw each node. A bare matrix is laid out by classical scaling."""
    costs = problem.costs
    if isinstance(costs, PointCosts):
        return costs.points[:, ::-1] if costs.metric.startswith("geo") else costs.points[:, :2]
    if problem.display is not None:
        return problem.display[:, :2]
    distances = np.clip(costs.matrix(), 0, costs.largest) / (costs.largest or 1)
    squared = np.square(distances + distances.T)
    centred = squared.mean(0) + squared.mean(1)[:, None] - squared.mean() - squared
    spreads, axes = np.linalg.eigh(centred)
    return np.asarray((axes * np.sqrt(np.abs(spreads))).take([-1, -2], axis=1, mode="wrap"))


@component("tour", problems=["tsp"])
class TourDrawing:
    """The tour over its nodes, with arrows where direction matters."""

    def draw(self, problem: Tsp, solution: Solution) -> list[Layer]:
        xy = positions(problem)
        legs = np.stack([xy[solution.tour], xy[np.roll(solution.tour, -1)]], axis=1)
        layers = [
            Layer("lines" if problem.costs.symmetric else "arrows", legs),
            Layer("points", xy),
        ]
        if len(problem.graph.fixed):
            layers.append(Layer("lines", xy[problem.graph.fixed], "fixed", "strong"))
        return [*layers, Layer("points", xy[:1], "start", "strong")]
