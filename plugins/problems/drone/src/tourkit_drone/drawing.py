"""The path and the flights, as points and lines."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_drone.networks import PointNetwork
from tourkit_drone.problem import Drone
from tourkit_drone.solution import flights_of
from tourkit_graph import arc_layout, layout

if TYPE_CHECKING:
    from tourkit_drone.networks import Array

with lazy_imports():
    import numpy as np


@component("route", problems=["drone"])
class RouteDrawing:
    """The truck's path as arrows, and a line for each flight."""

    def draw(self, problem: Drone, solution: Solution) -> list[Layer]:
        xy, stops = _positions(problem), problem.stops(solution.tour)
        layers = [
            Layer("arrows", np.stack([xy[stops[:-1]], xy[stops[1:]]], axis=1), "truck"),
            Layer("lines", xy[flights_of(solution)], "drone"),
            Layer("points", xy),
            Layer("points", xy[[problem.start]], "start", "strong"),
            Layer("points", xy[[problem.end][problem.is_closed :]], "end", "strong"),
        ]
        return [layer for layer in layers if len(layer.xy)]


def _positions(problem: Drone) -> Array:
    network, size = problem.network, problem.size
    if isinstance(network, PointNetwork):
        return layout(network.costs)
    if problem.display is not None:
        return problem.display[:, :2]
    tails, heads = network.pairs()
    legs = network.drive(tails, heads)
    lengths = np.where(legs < np.inf, legs, network.span(tails, heads))
    return arc_layout(size, tails, heads, lengths)
