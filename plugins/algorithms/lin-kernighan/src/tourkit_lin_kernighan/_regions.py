"""Searching a large tour by regions: paths of it, each a small instance with its ends held fast.

A region reverses only its own nodes, so a kick costs the same however large the tour is.
Regions share nothing, so threads need no locks. Each pass cuts the tour elsewhere.
"""

from __future__ import annotations

from functools import partial

import numpy as np

from tourkit.jit import Ints
from tourkit_graph.kernels.tour import order_of
from tourkit_graph.kernels.weighing import path_weights
from tourkit_lin_kernighan._candidates import OUT_OF_REACH, Candidates
from tourkit_lin_kernighan._job import Job
from tourkit_lin_kernighan._search import new_search, pursue, start

REGION_SIZE = 50_000
"""The most nodes in a region. Smaller ones lose more at their borders than they save in time."""
_SMALLEST_REGION = 5000
_KICKS_A_NODE = 0.1
"""In one pass."""


def by_regions(job: Job, order: Ints) -> Ints:
    """The best tour that the job's kicks lead to."""
    run, size = job.run, job.view.size
    descent = _Pass(job, order)
    order = descent.sweep(kicks=0)
    if not job.offer(order):
        return order
    # What the borders stood in the way of is left to a search of the whole.
    whole = job.search()
    start(whole, order, waiting=order[descent.on_border[order]])
    pursue(whole, 0, run, partial(job.report, whole))
    order, kicks_left = order_of(whole.tour), job.kicks
    del whole, descent
    while kicks_left > 0 and job.offer(order):
        kicks = min(kicks_left, int(size * _KICKS_A_NODE))
        order, kicks_left = _Pass(job, order).sweep(kicks), kicks_left - kicks
    return order


class _Pass:
    def __init__(self, job: Job, order: Ints) -> None:
        self.job = job
        self.order = np.roll(order, job.run.rng.integers(len(order)))
        self.position = np.empty_like(order)
        self.position[self.order] = np.arange(len(order))
        self.on_border = np.zeros(len(order), bool)
        """Whether a node has a candidate in another region."""

    def sweep(self, kicks: int) -> Ints:
        """Share some kicks among the regions; with none, descend in each."""
        run, size = self.job.run, len(self.order)
        threads = min(run.threads, max(1, size // _SMALLEST_REGION))
        count = threads * -(-size // (threads * REGION_SIZE))
        cuts = [size * region // count for region in range(count + 1)]
        todo = [(cuts[region], cuts[region + 1], run.new_seed()) for region in range(count)]
        regions = iter(todo)

        def work() -> None:
            for first, stop, seed in regions:
                if not run.should_stop:
                    self._improve(first, stop, -(-kicks // count), seed)

        run.together([work] * threads)
        return self.order

    def _improve(self, first: int, stop: int, kicks: int, seed: int) -> None:
        job, path = self.job, self.order[first:stop]
        along = np.arange(len(path), dtype=np.int32)

        def inside(table: Ints) -> Ints:
            """The region's rows, in its numbers. A node outside becomes the row's own."""
            nodes = self.position.take(table.take(path, 0)) - first
            return np.where((nodes >= 0) & (nodes < len(path)), nodes, along[:, None])

        nodes, prices = inside(job.candidates.nodes), job.candidates.prices.take(path, 0)
        lost = (nodes == along[:, None]) & (prices < OUT_OF_REACH)
        prices[lost] = OUT_OF_REACH
        border = np.flatnonzero(lost.any(axis=1))
        by_price = np.argsort(prices[border], axis=1, kind="stable")
        for table in (nodes, prices):
            table[border] = np.take_along_axis(table[border], by_price, axis=1)
        self.on_border[path[border]] = self.on_border[path[[0, -1]]] = True
        penalty = job.candidates.penalty[path]
        candidates = Candidates(
            count=job.candidates.count, nodes=nodes, prices=prices, penalty=penalty
        )
        weights = path_weights(job.view.weights, path)
        search = new_search(job.settings, weights, inside(job.view.near.nodes), candidates, seed)
        start(search, along, waiting=along[:0] if kicks else along)
        pursue(search, kicks, job.run)
        tour = order_of(search.tour)
        tour = np.roll(tour, -int(tour.argmin()))
        path[1:] = path[tour[1:] if tour[-1] == along[-1] else tour[:0:-1]]
