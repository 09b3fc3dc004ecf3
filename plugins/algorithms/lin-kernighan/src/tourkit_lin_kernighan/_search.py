"""Chains from every node until none gains; then kicks, each repaired by chains, or undone."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints, IntTable, LongTable, Random, Struct, kernel, random_below, step
from tourkit.plugin import Run
from tourkit_graph.kernels import tour as tours
from tourkit_graph.kernels.bridge import bridge, choose_cuts
from tourkit_graph.kernels.queue import Queue, fill, new_queue, pop, push
from tourkit_graph.kernels.tour import Tour, beside
from tourkit_graph.kernels.weighing import tour_weight
from tourkit_graph.kernels.weights import DOUBLED, Weights, weight
from tourkit_lin_kernighan._candidates import Candidates
from tourkit_lin_kernighan._chain import UNCUTTABLE, Chain, new_chain, price, run_chain
from tourkit_lin_kernighan._path import HEAD, TAIL, close

if TYPE_CHECKING:
    from tourkit_lin_kernighan._stage import LinKernighan

NEVER = 2**62
_LONGEST_HOP = 20


class Search(Struct):
    tour: Tour
    chain: Chain
    waiting: Queue
    length: int = 0

    # The tour before the kick, and the nodes whose links differ from it.
    kept_length: int = NEVER
    kept_links: IntTable
    kept_prices: LongTable
    changed: Queue

    nearby: IntTable
    width: int
    """The neighbours over which a kick walks, and how many each node has."""
    reach: int
    random: Random
    centre: int
    ends: Ints

    kicks: int = 0
    record: int = NEVER
    last_gain: int = 0
    most_kicks: int = 0
    goal: int = -NEVER


def new_search(
    settings: LinKernighan, weights: Weights, nearby: IntTable, candidates: Candidates, seed: int
) -> Search:
    """A search that has yet to be given its tour."""
    size = weights.size
    tour = tours.new_tour(np.arange(size))
    # On a doubled graph no 2-opt move is possible, and half the edges offer no choice.
    k = settings.k or (5 if weights.formula == DOUBLED else 3)
    return Search(
        tour=tour,
        chain=new_chain(tour, weights, candidates, k, settings.depth),
        waiting=new_queue(size),
        kept_links=np.empty((size, 2), np.int32),
        kept_prices=np.empty((size, 2), np.int64),
        changed=new_queue(size),
        nearby=nearby,
        width=nearby.shape[1],
        reach=settings.reach,
        random=Random(state=seed),
        centre=seed % size,
        ends=np.empty(8, np.int32),
    )


def start(search: Search, order: Ints, waiting: Ints | None = None) -> None:
    """Begin anew from a tour, with chains still to be tried from some nodes, or from all."""
    tours.reset(search.tour, order)
    search.length, search.kept_length = tour_weight(search.chain.weights, order), NEVER
    _link_all(search)
    fill(search.waiting, order if waiting is None else waiting)


def pursue(search: Search, kicks: int, run: Run, report: Callable[[], None] | None = None) -> None:
    """Descend, and then make so many more kicks. `report` is called now and then."""
    search.most_kicks = search.kicks + kicks
    for looks in run.batches(first=1024):
        if _advance(search, looks):
            return
        if report is not None:
            report()


@kernel
def _link_all(search: Search) -> None:
    """Read every node's links from the tour."""
    for node in range(search.tour.size):
        _relink(search, node)


@step
def _relink(search: Search, node: int) -> None:
    """Read a node's links and their prices from the tour, and have chains tried from it."""
    chain = search.chain
    for side in range(2):
        other = chain.links[node, side] = beside(search.tour, node, side == 0)
        is_fixed = weight(chain.weights, node, other) == -chain.weights.big
        chain.prices[node, side] = UNCUTTABLE if is_fixed else price(chain, node, other)
    push(search.waiting, node)
    push(search.changed, node)


@step
def _improve(search: Search, node: int) -> None:
    """Run a chain from each of a node's edges, and make the first that shortens the tour."""
    chain, path = search.chain, search.chain.path
    for side in range(2):
        saved = run_chain(chain, node, side)
        if saved > 0:
            close(path)
            search.length -= saved
            for row in range(path.first, path.stop):
                _relink(search, path.segments[row, HEAD])
                _relink(search, path.segments[row, TAIL])
            return


@step
def _settle(search: Search) -> None:
    """Keep the tour if it is no longer than before the kick, and else go back."""
    chain, keeps = search.chain, search.length <= search.kept_length
    if search.length < search.record:
        search.record, search.last_gain = search.length, search.kicks
    if keeps:
        tours.keep(search.tour)
    else:
        tours.undo(search.tour)
    search.length = search.kept_length = min(search.length, search.kept_length)
    links, prices = (
        (chain.links, chain.prices) if keeps else (search.kept_links, search.kept_prices)
    )
    while search.changed.length > 0:
        node = pop(search.changed)
        for side in range(2):
            chain.links[node, side] = search.kept_links[node, side] = links[node, side]
            chain.prices[node, side] = search.kept_prices[node, side] = prices[node, side]


@step
def _kick(search: Search) -> None:
    """Make a double bridge near the last one, if four edges can be cut there."""
    tour, weights, ends = search.tour, search.chain.weights, search.ends
    # Kicks sweep through the nodes' numbers, which keeps a large tour's work in the cache.
    centre = search.centre = (search.centre + random_below(search.random, _LONGEST_HOP)) % tour.size
    reach = 1 + random_below(search.random, search.reach)
    search.kicks += 1
    if choose_cuts(tour, weights, search.nearby, search.width, centre, reach, search.random, ends):
        search.length += bridge(tour, weights, ends)
        for end in range(8):
            _relink(search, ends[end])


@kernel
def _advance(search: Search, looks: int) -> bool:
    """Try chains from about so many nodes, and say whether the search is over.

    It never returns between a kick and its verdict, so the tour is always the best so far.
    """
    while True:
        while search.waiting.length > 0:
            if looks <= 0 and search.kept_length == NEVER:
                return False
            looks, node = looks - 1, pop(search.waiting)
            # Back at the old length, the kick has all but surely been taken back.
            if search.length != search.kept_length:
                _improve(search, node)
        _settle(search)
        if search.kicks >= search.most_kicks or search.length <= search.goal:
            return True
        if looks <= 0:
            return False
        looks -= 1
        _kick(search)
