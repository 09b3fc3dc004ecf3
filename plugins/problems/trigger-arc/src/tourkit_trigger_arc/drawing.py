"""The tour and its active relations, as points and lines."""

from __future__ import annotations

from tourkit.plugin import Layer, Solution, component, lazy_imports
from tourkit_graph import arc_layout
from tourkit_trigger_arc.problem import TriggerArc

with lazy_imports():
    import numpy as np


@component("tour", problems=["trigger_arc"])
class TourDrawing:
    """The tour as arrows, and a faint arrow from each active trigger to its target."""

    def draw(self, problem: TriggerArc, solution: Solution) -> list[Layer]:
        network, arcs = problem.network, problem.arcs(solution.tour)
        xy = arc_layout(problem.size, network.tails, network.heads, np.abs(network.costs))
        ends, active = xy[np.column_stack([network.tails, network.heads])], problem.active(arcs)
        related = np.column_stack([network.triggers, network.targets])[active[active >= 0]]
        layers = [
            Layer("arrows", ends.mean(axis=1)[related], "active relation", "faint"),
            Layer("arrows", ends[arcs[active < 0]], "own cost"),
            Layer("arrows", ends[arcs[active >= 0]], "triggered cost"),
            Layer("points", xy),
            Layer("points", xy[:1], "depot", "strong"),
        ]
        return [layer for layer in layers if len(layer.xy)]
