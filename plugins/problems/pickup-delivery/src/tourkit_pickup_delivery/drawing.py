"""A route, and the requests that it serves, as points and lines."""

from __future__ import annotations

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_graph import layout
from tourkit_pickup_delivery.problem import PickupDelivery

with lazy_imports():
    import numpy as np


@component("route", problems=["pickup_delivery"])
class RouteDrawing:
    """The route in arrows, over a faint line from each pickup to its delivery."""

    def draw(self, problem: PickupDelivery, solution: Solution) -> list[Layer]:
        xy = layout(problem.costs, problem.display)
        (legs,) = problem.legs(solution)
        return [
            Layer("lines", xy[problem.requests], "request", "faint"),
            Layer("arrows", np.stack([xy[legs.tails], xy[legs.heads]], axis=1)),
            Layer("points", xy, "delivery"),
            Layer("points", xy[problem.requests[:, 0]], "pickup"),
            Layer("points", xy[[problem.depot]], "depot", "strong"),
        ]
