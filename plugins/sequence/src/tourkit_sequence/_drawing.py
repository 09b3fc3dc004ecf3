"""A round trip as points and arrows."""

from __future__ import annotations

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_graph import layout
from tourkit_sequence._problem import RoundTrip, unless_round_trip

with lazy_imports():
    import numpy as np


@component("trip", problems=["sequence"])
class TripDrawing:
    """A round trip over its nodes, with arrows."""

    unsupported = staticmethod(unless_round_trip)

    def draw(self, problem: RoundTrip, solution: Solution) -> list[Layer]:
        xy, tour = layout(problem.costs), solution.tour
        return [
            Layer("arrows", xy[np.column_stack([tour, np.roll(tour, -1)])]),
            Layer("points", xy),
            Layer("points", xy[tour[:1]], "start", "strong"),
        ]
