"""Double bridges at random places."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Ints, Random, Struct, kernel, random_below
from tourkit.plugin import Run
from tourkit_graph.kernels.bridge import bridge, choose_cuts
from tourkit_graph.kernels.neighbors import Neighbors
from tourkit_tsp.kernels.search import Search, touch

if TYPE_CHECKING:
    from tourkit_tsp.state import TspState


class _Kicker(Struct):
    search: Search
    near: Neighbors
    random: Random
    ends: Ints


def kick(owner: object, state: TspState, run: Run, reach: int, count: int) -> None:
    near = state.problem.graph.neighbors(10, run, quadrants=True)
    if near is None or state.problem.size < 4:
        return

    def new_kicker() -> _Kicker:
        random, ends = Random(state=run.new_seed()), np.empty(8, np.int32)
        return _Kicker(search=state.search, near=near, random=random, ends=ends)

    _kick(state.workspace(owner, new_kicker), reach, count)


@kernel
def _kick(kicker: _Kicker, reach: int, count: int) -> None:
    search, near, random, ends = kicker.search, kicker.near, kicker.random, kicker.ends
    tour, weights = search.tour, search.weights
    for _ in range(count):
        centre = random_below(random, tour.size)
        if choose_cuts(tour, weights, near.nodes, near.count, centre, reach, random, ends):
            search.length += bridge(tour, weights, ends)
            for end in range(8):
                touch(search, ends[end])
