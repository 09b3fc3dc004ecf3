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
        xy, hubs = layout(problem.costs, problem.display), problem.hubs
        (legs,), requests = problem.legs(solution), problem.requests - hubs
        others = np.setdiff1d(np.arange(len(xy)), np.append(requests, problem.depot - hubs))
        stops = {"stop": others, "delivery": requests[:, 1], "pickup": requests[:, 0]}
        return [
            Layer("lines", xy[requests], "request", "faint"),
            Layer("arrows", xy[np.column_stack([legs.tails, legs.heads]) - hubs]),
            *(Layer("points", xy[np.unique(at)], role) for role, at in stops.items() if len(at)),
            Layer(
                "points", xy[[solution.tour[hubs] - hubs]], "start" if hubs else "depot", "strong"
            ),
        ]
