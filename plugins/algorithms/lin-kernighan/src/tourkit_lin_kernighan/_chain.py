"""One chain of Lin and Kernighan's, in steps that are sequential k-opt moves.

Each step tries every move of up to k edges whose partial gains are all positive. One that shortens
the tour ends the chain. Otherwise the chain takes the most promising k-opt move and goes on. With
k = 3 the steps are 2-opt and or-opt moves.
"""

import numpy as np

from tourkit.jit import Ints, IntTable, Longs, LongTable, Struct, step
from tourkit_graph.kernels.tour import Tour
from tourkit_graph.kernels.weights import Weights, weight
from tourkit_lin_kernighan._candidates import OUT_OF_REACH, PRECISION, Candidates
from tourkit_lin_kernighan._path import (
    Path,
    follow,
    locate,
    new_path,
    open_path,
    stays_whole,
)

UNCUTTABLE = -OUT_OF_REACH


class Chain(Struct):
    weights: Weights
    candidates: Candidates
    path: Path
    depth: int

    links: IntTable
    """A node's two neighbours on the tour, in no order."""
    prices: LongTable
    """Of those edges; `UNCUTTABLE` for a fixed one, and for one that this chain has cut."""

    # The edges cut so far, with their prices.
    cut_ends: IntTable
    cut_prices: Longs
    cuts: int = 0

    # For each level of the search within a step.
    choice: Ints
    gain: Longs
    best_joined: Ints
    best_freed: Ints


def new_chain(tour: Tour, weights: Weights, candidates: Candidates, k: int, depth: int) -> Chain:
    """A chain whose `links` and `prices` have yet to be filled."""
    return Chain(
        weights=weights,
        candidates=candidates,
        path=new_path(tour, k - 1, depth),
        depth=depth,
        links=np.empty((tour.size, 2), np.int32),
        prices=np.empty((tour.size, 2), np.int64),
        cut_ends=np.empty((k * depth + 1, 2), np.int32),
        cut_prices=np.empty(k * depth + 1, np.int64),
        gain=np.empty(k - 1, np.int64),
        choice=np.empty(k - 1, np.int32),
        best_joined=np.empty(k - 1, np.int32),
        best_freed=np.empty(k - 1, np.int32),
    )


@step
def price(chain: Chain, first: int, second: int) -> int:
    """An edge's weight in the candidates' units, with the penalties of its ends."""
    penalty = chain.candidates.penalty
    return PRECISION * weight(chain.weights, first, second) + penalty[first] + penalty[second]


@step
def _cut(chain: Chain, first: int, second: int) -> None:
    """Note that the chain has cut an edge of the tour, so that it is not cut again."""
    side = int(chain.links[first, 1] == second)
    chain.cut_ends[chain.cuts, 0], chain.cut_ends[chain.cuts, 1] = first, second
    chain.cut_prices[chain.cuts] = chain.prices[first, side]
    chain.prices[first, side] = chain.prices[second, int(chain.links[second, 1] == first)] = (
        UNCUTTABLE
    )
    chain.cuts += 1


@step
def _mend(chain: Chain) -> None:
    """Take back the latest cut."""
    chain.cuts -= 1
    first, second = chain.cut_ends[chain.cuts, 0], chain.cut_ends[chain.cuts, 1]
    chain.prices[first, int(chain.links[first, 1] == second)] = chain.cut_prices[chain.cuts]
    chain.prices[second, int(chain.links[second, 1] == first)] = chain.cut_prices[chain.cuts]


@step
def run_chain(chain: Chain, origin: int, side: int) -> int:
    """The weight saved by a chain that first cuts one edge of a node. If any, the path has it."""
    path, free, gain = chain.path, chain.links[origin, side], chain.prices[origin, side]
    if gain <= chain.candidates.prices[free, 0]:
        return 0
    open_path(path, origin, free)
    _cut(chain, origin, free)
    saved, last = 0, len(chain.choice) - 1
    for _ in range(chain.depth):
        saved, gain = _search_step(chain, origin, free, gain)
        if saved > 0 or gain == 0:
            break
        for cut in range(last + 1):
            path.joined[cut], path.freed[cut] = chain.best_joined[cut], chain.best_freed[cut]
            locate(path, cut)
            _cut(chain, path.joined[cut], path.freed[cut])
        follow(path, last, True)
        free = path.freed[last]
    while chain.cuts > 0:
        _mend(chain)
    return saved // PRECISION


@step
def _search_step(chain: Chain, origin: int, free: int, gain: int) -> tuple[int, int]:
    """The price saved by an improving move, and else the open gain of the best one, or 0."""
    path, links, prices = chain.path, chain.links, chain.prices
    near, near_prices = chain.candidates.nodes, chain.candidates.prices
    node, level, choice, located, best, last = free, 0, 0, 0, 0, len(chain.choice) - 1
    while True:
        # A choice is a candidate to join, and which of its two edges to cut.
        joined, side = near[node, choice >> 1], choice & 1
        partial = gain - near_prices[node, choice >> 1]
        if partial <= 0:
            if level == 0:
                return 0, best
            level -= 1
            node = path.freed[level - 1] if level else free
            choice, gain = chain.choice[level], chain.gain[level]
            _mend(chain)
            continue
        if joined == links[node, 0] or joined == links[node, 1]:
            choice += 2
            continue
        choice += 1
        if prices[joined, side] == UNCUTTABLE:
            continue
        freed, partial = links[joined, side], partial + prices[joined, side]
        path.joined[level], path.freed[level], located = joined, freed, min(located, level)
        saved, goes_on = partial - price(chain, freed, origin), partial > near_prices[freed, 0]
        if saved > 0 or (level == last and goes_on and partial > best):
            while located <= level:
                locate(path, located)
                located += 1
            if stays_whole(path, level):
                if saved > 0:
                    follow(path, level, True)
                    return saved, 0
                best = partial
                for cut in range(level + 1):
                    chain.best_joined[cut], chain.best_freed[cut] = (
                        path.joined[cut],
                        path.freed[cut],
                    )
        if level < last and goes_on:
            _cut(chain, joined, freed)
            chain.choice[level], chain.gain[level] = choice, gain
            node, level, choice, gain = freed, level + 1, 0, partial
