"""What one application of the stage works with, and how its tours get back to the run."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from attrs import frozen

from tourkit.jit import Ints
from tourkit.plugin import Run, Solution
from tourkit_graph.kernels.tour import order_of
from tourkit_graph.kernels.undirected import Undirected
from tourkit_lin_kernighan._candidates import Candidates
from tourkit_lin_kernighan._search import NEVER, Search, new_search

if TYPE_CHECKING:
    from tourkit_lin_kernighan._stage import LinKernighan

_FEWEST_KICKS = 2000


@frozen
class Job:
    settings: LinKernighan
    run: Run
    view: Undirected
    candidates: Candidates

    @property
    def problem(self) -> Any:
        return self.run.problem

    @property
    def kicks(self) -> int:
        if self.settings.kicks is not None:
            return self.settings.kicks
        return NEVER if self.run.fills_time else max(self.view.size, _FEWEST_KICKS)

    def search(self) -> Search:
        """A search of the whole graph, which stops at the run's target."""
        view, run = self.view, self.run
        search = new_search(
            self.settings, view.weights, view.near.nodes, self.candidates, run.new_seed()
        )
        if run.target is not None:
            search.goal = math.floor(max(-NEVER, min(run.target * view.weights.scale, NEVER)))
        return search

    def offer(self, order: Ints) -> bool:
        """Give the run a tour, and say whether to go on."""
        self.run.offer(self._solution(order))
        return not self.run.should_stop

    def report(self, search: Search) -> None:
        cost = search.length / self.view.weights.scale
        self.run.offer_lazily(cost, lambda: self._solution(order_of(search.tour)))

    def _solution(self, order: Ints) -> Solution | None:
        return self.problem.solution(self.view.to_graph(order))
