"""Whole searches: through a plain TSP where every node is visited, and by breeding where not."""

from __future__ import annotations

import math
from typing import Any

from tourkit.plugin import Run, Stage, component, lazy_imports, param
from tourkit_clustered.problem import Clustered
from tourkit_graph import Graph, GroupedCosts
from tourkit_tsp import Tsp

with lazy_imports():
    from tourkit_clustered.kernels import breeding

_FOUNDER = "random_insertion | ruin_recreate(end=0.05, steps=0.1, rounds=1)"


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
        tolls = problem.cluster_penalty * (clusters - problem.free_clusters)
        excess = tsp.costs.penalty * clusters - tolls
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
        if run.best is None and run.time_left < self.seconds and not run.interrupted:
            overtime = Run(
                run.problem,
                time_limit=self.seconds,
                seed=run.new_seed(),
                threads=run.threads,
                target=math.inf,
            )
            overtime.execute(self.solver)
            run.offer(overtime.best)


@component("set_eax", problems=["clustered"], source="Nagata and Kobayashi 2013")
class SetEax:
    """Edge assembly crossover on the order of the sets, with each child's nodes chosen anew.

    A round breeds a new population until it stalls, and then again with the best tours of earlier
    rounds. Without `rounds`, it fills the time limit if it is the last stage, and else runs one.
    """

    population: int = param(30, "The members in the first round.", low=2, high=10_000)
    growth: float = param(2.0, "How many times as many each later round has.", low=1, high=10)
    rounds: int | None = param(None, "Stop after so many rounds.", low=1)
    children: int = param(20, "The most children that a pair has.", low=1, high=1000)
    patience: int = param(20, "Generations without a gain that end the breeding.", low=1)
    founder: Stage = param(_FOUNDER, "A randomised pipeline that makes each member.")

    def apply(self, run: Run) -> None:
        breeding.evolve(self, run)
