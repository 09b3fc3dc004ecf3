"""From a run to a search, and from the search's tours back to the run."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.plugin import Run, Solution
from tourkit_graph.kernels import doubling, greedy
from tourkit_graph.kernels.tour import order_of
from tourkit_lin_kernighan._kernels import candidates
from tourkit_lin_kernighan._kernels.search import NEVER, advance, new_search, start

if TYPE_CHECKING:
    from tourkit_lin_kernighan._stage import LinKernighan


def improve(settings: LinKernighan, run: Run) -> None:
    problem: Any = run.problem
    graph, symmetric = problem.graph, problem.graph.costs.symmetric
    first = greedy.greedy_tour(graph, run) if run.best is None else run.best.tour
    order = np.array(np.arange(graph.size) if first is None else first, np.int32)
    run.offer(problem.solution(order))
    weights, near = graph.weights, graph.neighbors(10, run, quadrants=True)
    incoming = graph.neighbors(10, run, quadrants=True, incoming=True)
    if graph.size < 3 + symmetric or near is None or incoming is None:
        return
    if not symmetric:
        near = doubling.doubled_neighbors(near, incoming)
        weights, order = doubling.doubled_weights(weights), doubling.doubled_tour(order)
    chosen = candidates.choose(weights, near, order, settings.candidates, settings.ascent, run)
    k = settings.k or (3 if symmetric else 5)
    search = new_search(weights, near, chosen, k, settings.depth, settings.reach, run.new_seed())
    start(search, order)
    search.most_kicks = NEVER if settings.kicks is None else settings.kicks
    endless = run.fills_time or settings.kicks is not None
    search.patience = settings.patience or (NEVER if endless else 2 * graph.size)

    def take() -> Solution | None:
        tour = order_of(search.tour)
        return problem.solution(tour if symmetric else doubling.halved_tour(tour))

    for looks in run.batches(64):
        if advance(search, looks):
            break
        run.offer_lazily(search.length / weights.scale, take)
    run.offer(take())
    run.log(f"{search.kicks} kicks")
