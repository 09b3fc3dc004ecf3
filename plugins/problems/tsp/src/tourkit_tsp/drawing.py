"""A tour as points and lines."""

from __future__ import annotations

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_graph import layout
from tourkit_tsp.problem import Tsp

with lazy_imports():
    import numpy as np


@component("tour", problems=["tsp"])
class TourDrawing:
    """The tour over its nodes, with arrows where direction matters."""

    def draw(self, problem: Tsp, solution: Solution) -> list[Layer]:
        stops, hubs = problem.stops, problem.hubs
        xy, (route,) = layout(stops.costs, stops.display), problem.legs(solution)
        legs = xy[np.column_stack([route.tails, route.heads]) - hubs]
        layers = [
            Layer("lines" if problem.costs.symmetric else "arrows", legs),
            Layer("points", xy),
        ]
        if len(stops.graph.fixed):
            layers.append(Layer("lines", xy[stops.graph.fixed], "fixed", "strong"))
        return [*layers, Layer("points", legs[:1, 0] if len(legs) else xy, "start", "strong")]
