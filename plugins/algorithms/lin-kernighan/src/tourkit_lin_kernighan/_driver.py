"""Setting a job up, and choosing how to carry it out."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.plugin import Run
from tourkit_graph.kernels.greedy import greedy_tour
from tourkit_graph.kernels.undirected import undirected
from tourkit_lin_kernighan import _regions
from tourkit_lin_kernighan._candidates import candidates_of
from tourkit_lin_kernighan._job import Job
from tourkit_lin_kernighan._trials import by_trials

if TYPE_CHECKING:
    from tourkit_lin_kernighan._stage import LinKernighan


def improve(settings: LinKernighan, run: Run) -> None:
    problem: Any = run.problem
    graph = problem.graph
    first = greedy_tour(graph, run) if run.best is None else run.best.tour
    if run.best is None:
        run.offer(problem.solution(np.arange(graph.size) if first is None else first))
    view = undirected(graph, run)
    if first is None or view is None or graph.size < 3 + graph.costs.symmetric:
        return
    candidates = candidates_of(graph, view, settings.candidates, settings.ascent, run)
    if candidates is None:
        return
    job = Job(settings, run, view, candidates)
    is_large = graph.size > 2 * _regions.REGION_SIZE and graph.costs.embedding is not None
    job.offer((_regions.by_regions if is_large else by_trials)(job, view.from_graph(first)))
