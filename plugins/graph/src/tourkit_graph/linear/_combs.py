"""Violated combs, as blossoms of graphs in which tight sets are shrunk at random.

A set is tight if the point crosses its border just twice. A path of whole edges is tight, and so
are two tight sets with a whole edge between them: repeated shrinking finds ever larger teeth.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit_graph.linear import _blossoms, _tightening
from tourkit_graph.linear._cuts import Cuts, new_cuts
from tourkit_graph.linear._support import WHOLE, Support

_DEPTH = 4
_FRESH, _REMEMBERED = 400, 1000


class Memory:
    """The combs that recent points have come close to. Fitting them anew is the cheapest source."""

    def __init__(self, size: int) -> None:
        self.known, self._next = new_cuts(size, _REMEMBERED), new_cuts(size, _REMEMBERED)
        self.fresh = new_cuts(size, _FRESH)

    def refit(self, support: Support, found: Cuts) -> None:
        comb = _tightening.new_comb(support.network(support.values))
        for combs in (self.fresh, self.known):
            _tightening.tighten(comb, combs, found, self._next)
            combs.clear()
        self.known, self._next = self._next, self.known


def find(
    support: Support, memory: Memory, found: Cuts, tries: int, rng: np.random.Generator
) -> None:
    _search(support, memory.fresh, tries, rng)
    memory.refit(support, found)


def _search(support: Support, cuts: Cuts, tries: int, rng: np.random.Generator) -> None:
    start = support.shrunk(_all_but_one_a_path(support, support.values >= WHOLE, rng))
    _blossoms.find(start, cuts)
    for _ in range(tries):
        shrunk = start
        for _ in range(_DEPTH):
            if not (edges := _next_to_shrink(shrunk, rng)).any():
                break
            shrunk = shrunk.shrunk(edges)
            _blossoms.find(shrunk, cuts)


def _all_but_one_a_path(
    support: Support, edges: NDArray[Any], rng: np.random.Generator
) -> NDArray[Any]:
    """Shrinking these leaves each path a single edge, which can still be a tooth."""
    path_of, shuffled = support.merging(edges), rng.permutation(np.flatnonzero(edges))
    spared = shuffled[np.unique(path_of[support.tails[shuffled]], return_index=True)[1]]
    edges = edges.copy()
    edges[spared] = False
    return edges


def _next_to_shrink(support: Support, rng: np.random.Generator) -> NDArray[Any]:
    """Mostly the paths whose shrinking makes a new heavy edge, and now and then any other."""
    heavy = support.values >= (WHOLE if rng.random() < 0.5 else rng.uniform(0.7, 1))
    path_of = support.merging(heavy)
    paths = Support(path_of, path_of[support.tails], path_of[support.heads], support.values)
    chance = np.full(paths.size, 0.1)
    joined = paths.values >= 0.9
    chance[paths.tails[joined]] = chance[paths.heads[joined]] = 0.7
    whole_path = (rng.random(paths.size) < chance)[path_of[support.tails]]
    return heavy & whole_path | _all_but_one_a_path(support, heavy, rng)
