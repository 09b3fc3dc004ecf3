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
        xy, tour = layout(problem.costs, problem.display), solution.tour
        by_cluster = len(problem.clusters) > 1 or not problem.has_choice
        colors = (problem.clusters if by_cluster else problem.sets).of
        legs = np.stack([xy[tour], xy[np.roll(tour, -1)]], axis=1)
        layers = [
            Layer("lines" if problem.costs.symmetric else "arrows", legs),
            Layer("points", xy[tour], "visited" * problem.has_choice, groups=colors[tour].tolist()),
        ]
        if not problem.has_choice:
            return layers
        skipped = np.setdiff1d(np.arange(problem.size), tour)
        stand_ins = tour[np.argsort(problem.sets.of[tour])][problem.sets.of[skipped]]
        return [
            Layer("lines", np.stack([xy[skipped], xy[stand_ins]], axis=1), "same set", "faint"),
            Layer("points", xy[skipped], "skipped", "faint", colors[skipped].tolist()),
            *layers,
        ]
