"""A tour with its clusters, and the nodes that it skips."""

from __future__ import annotations

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_clustered.problem import Clustered
from tourkit_graph import layout

with lazy_imports():
    import numpy as np


@component("tour", problems=["clustered"])
class TourDrawing:
    """The tour, with a colour for each cluster, or else for each set.

    A faint line ties each skipped node to the one that is visited for its set.
    """

    def draw(self, problem: Clustered, solution: Solution) -> list[Layer]:
        stops, hubs, (route,) = problem.stops, problem.hubs, problem.legs(solution)
        xy, tour = layout(stops.costs, stops.display), solution.tour[solution.tour >= hubs] - hubs
        by_cluster = len(stops.clusters) > 1 or not stops.has_choice
        colors = (stops.clusters if by_cluster else stops.sets).of
        legs = xy[np.column_stack([route.tails, route.heads]) - hubs]
        visited = np.sort(tour)
        layers = [
            Layer("lines" if stops.costs.symmetric else "arrows", legs),
            Layer(
                "points", xy[visited], "visited" * stops.has_choice, groups=colors[visited].tolist()
            ),
        ]
        if problem.ends.start is not None:
            layers.append(Layer("points", xy[[problem.ends.start]], "start", "strong"))
        if not stops.has_choice:
            return layers
        skipped = np.setdiff1d(np.arange(stops.size), tour)
        stand_ins = tour[np.argsort(stops.sets.of[tour])][stops.sets.of[skipped]]
        return [
            Layer("lines", np.stack([xy[skipped], xy[stand_ins]], axis=1), "same set", "faint"),
            Layer("points", xy, "skipped", "faint", colors.tolist()),
            *layers,
        ]
