"""Local searches. Each passes over the tour until a whole pass gains nothing."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_clustered.search.state import ClusteredState

with lazy_imports():
    import numpy as np

    from tourkit_clustered.search import borders, intra_cluster, node_choice, pairs, placement


def _settle(state: ClusteredState, run: Run, work: Callable[[int, int], None]) -> None:
    """Call `work(first, stop)` on all sets, again and again."""
    ring, before = state.ring, None
    while before != (ring.length, ring.visited):
        before = ring.length, ring.visited
        run.sweep(ring.size, work)


@component("two_opt", problems=["clustered"], source="Croes 1958")
class TwoOpt:
    """Reverse a path inside a cluster."""

    def descend(self, state: ClusteredState, run: Run) -> None:
        _settle(state, run, partial(intra_cluster.two_opt, state.ring))


@component("tabu_sets", problems=["clustered"], source="Silva Junior et al. 2019")
class TabuSets:
    """Reinsert each set, with one that soon follows it, at their best nodes in visited clusters."""

    t: float = param(0.3, "Within what share of the tour the second set follows.", low=0, high=1)
    neighbors: int = param(20, "Beside how many near sets a place is sought.", low=1, high=10**6)

    def descend(self, state: ClusteredState, run: Run) -> None:
        def make() -> placement.Placer:
            placer = placement.new_placer(state.problem, state.ring, run, self.neighbors)
            placer.penalties[:] = np.inf
            return placer

        if (sets := state.ring.size) > 2:
            reach = min(max(1, round(self.t * sets)), sets - 1)
            _settle(state, run, partial(pairs.reinsert_pairs, state.workspace(self, make), reach))


@component("intra_cluster", problems=["clustered"], source="Silva Junior et al. 2019")
class IntraCluster:
    """Take out the nodes of a cluster, and insert each again where it costs the least."""

    def descend(self, state: ClusteredState, run: Run) -> None:
        path = np.empty(state.ring.size, np.int32)
        _settle(state, run, partial(intra_cluster.rebuild_clusters, state.ring, path))


@component("inter_cluster", problems=["clustered"], source="Silva Junior et al. 2019")
class InterCluster:
    """Give the sets around each border between clusters their best order and nodes."""

    gamma: int = param(3, "How many sets on each side of the border.", low=1, high=6)

    def descend(self, state: ClusteredState, run: Run) -> None:
        if state.ring.visited > 1:
            window = state.workspace(self, lambda: borders.new_window(state.ring, self.gamma))
            _settle(state, run, partial(borders.mend_borders, window))


@component("best_nodes", problems=["clustered"], source="Fischetti, Salazar and Toth 1997")
class BestNodes:
    """Keep the order of the sets and their clusters, and visit the best node of each."""

    def descend(self, state: ClusteredState, run: Run) -> None:
        problem, ring = state.problem, state.ring
        if problem.has_choice and ring.size > 1:
            chooser = state.workspace(self, lambda: node_choice.new_chooser(ring, problem.size))
            sizes = np.diff(problem.sets.first)
            for member in range(sizes.min()):
                if not run.should_stop:
                    node_choice.choose_all(chooser, int(sizes.argmin()), member)
