"""Stages that run another pipeline: on a plain TSP, or until there is a tour."""

from __future__ import annotations

import math
from typing import Any

from tourkit.plugin import Run, Stage, component, param
from tourkit_clustered.problem import Clustered
from tourkit_graph import Graph, GroupedCosts
from tourkit_tsp import Tsp


def as_tsp(problem: Clustered) -> Tsp:
    """A tour that enters each cluster once pays one penalty for each, and any other pays more."""
    costs, clusters = problem.costs, problem.clusters
    if len(clusters) in (1, problem.size):
        return Tsp(problem.graph, problem.name)
    graph = Graph(GroupedCosts(costs, clusters.of), problem.graph.fixed.tolist())
    return Tsp(graph, problem.name)


@component("penalised_tsp", problems=["clustered"], source="Chisman 1975; Lu, Hao and Wu 2022")
class PenalisedTsp:
    """Solve a TSP in which each arc between two clusters has a large penalty.

    It needs no matrix. Bounds carry over, so an exact solver proves the clustered optimum.
    """

    solver: Stage = param("auto", "A pipeline for the problem `tsp`.", problem="tsp")

    def unsupported(self, problem: Clustered) -> str | None:
        return "it visits every node, and a set has several" if problem.has_choice else None

    def apply(self, run: Run) -> None:
        problem: Any = run.problem
        tsp, clusters = as_tsp(problem), len(problem.clusters)
        penalties = problem.cluster_penalty * (clusters - problem.free_clusters)
        excess = tsp.costs.penalty * clusters - penalties
        rounding = 0 if isinstance(excess, int) else 1e-14 * abs(excess)

        def forward(_: Run, event: str, subject: Any) -> None:
            if event == "solution":
                run.offer(problem.solution(problem.gathered(subject.tour)))
            elif event == "bound":
                run.offer_bound(subject - excess - rounding)

        # Where arcs are missing, a tour that splits a cluster may meet the target and be of no use.
        target = run.target + excess if run.target is not None and problem.costs.complete else None
        inner = run.nested(tsp, target=target, observer=forward)
        inner.fills_time = run.fills_time
        if run.best is not None:
            inner.offer(tsp.solution(run.best.tour))
        inner.execute(self.solver)
        if inner.infeasible:
            run.prove_infeasible(inner.infeasible)
        elif inner.best is not None:
            # The last of equal tours is the one that does not depend on the clock.
            forward(inner, "solution", inner.best)
            if inner.is_optimal and (found := problem.solution(inner.best.tour)) is not None:
                run.offer_bound(found.cost)


@component("first_tour", problems=["clustered"])
class FirstTour:
    """Seek any tour, even past a time limit that leaves too little time for that.

    Where arcs are missing, no constructor is sure to find one.
    """

    solver: Stage = param("default", "The pipeline, which is stopped at its first tour.")
    seconds: float = param(2.0, "The least time that the search gets.", low=0, high=3600)

    def apply(self, run: Run) -> None:
        if run.best is None and run.time_left < self.seconds:
            search = run.overtime(seconds=self.seconds)
            search.target, search.fills_time = math.inf, True
            search.execute(self.solver)
            run.offer(search.best)
