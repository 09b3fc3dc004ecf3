"""Moves that keep the direction of every arc, and use only arcs that exist."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit_trigger_arc.search.state import TourState

with lazy_imports():
    from tourkit_trigger_arc.search import exchange


@component("or_opt", problems=["trigger_arc"], source="Or 1976")
class OrOpt:
    """Move a short path elsewhere."""

    length: int = param(3, "The most nodes that it moves.", low=1, high=10**9)

    def descend(self, state: TourState, run: Run) -> None:
        job = state.workspace(self, lambda: exchange.new_exchange(state.priced, 0, self.length))
        size, first, settled = state.problem.size, 0, 0
        while settled < size and not run.should_stop:
            if exchange.improve(job, first):
                settled = 0
            else:
                first, settled = (first + 1) % size, settled + 1

    def moves(self, state: TourState, run: Run) -> Moves:
        return exchange.moves(exchange.new_exchange(state.priced, run.new_seed(), self.length))


@component("segment_exchange", problems=["trigger_arc"], source="Kanellakis and Papadimitriou 1980")
class SegmentExchange:
    """Let two neighbouring paths of any length change places."""

    def descend(self, state: TourState, run: Run) -> None:
        OrOpt(length=state.problem.size).descend(state, run)

    def moves(self, state: TourState, run: Run) -> Moves:
        return OrOpt(length=state.problem.size).moves(state, run)
