"""Joining cycles into a tour (Karp 1979)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit.plugin import Run
from tourkit_graph import Costs


def spliced(cycles: list[list[int]], costs: Costs, run: Run) -> NDArray[Any]:
    """From the longest cycle on, splice in the next where exchanging two arcs adds least.

    Once the run has stopped, the cycles that are left go at the end.
    """
    tour, *others = (np.array(cycle) for cycle in sorted(cycles, key=len, reverse=True))
    for done, cycle in enumerate(others):
        if run.should_stop:
            return np.concatenate([tour, *others[done:]])
        after, following = np.roll(tour, -1), np.roll(cycle, -1)
        added = costs.between(tour[:, None], following) + costs.between(cycle, after[:, None])
        removed = costs.between(tour, after)[:, None] + costs.between(cycle, following)
        change = added - np.where(removed < np.inf, removed, 0)
        at, start = np.unravel_index(change.argmin(), change.shape)
        tour = np.insert(tour, at + 1, np.roll(following, -start))
    return tour
