"""Kicks out of a local optimum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports

if TYPE_CHECKING:
    from tourkit_trigger_arc.search.state import TourState

with lazy_imports():
    from tourkit_trigger_arc.search import exchange


@component("random_exchanges", problems=["trigger_arc"])
class RandomExchanges:
    """Make two or more segment exchanges along arcs that exist, whatever they cost."""

    def perturb(self, state: TourState, strength: float, run: Run) -> None:
        size = state.problem.size
        job = state.workspace(
            self, lambda: exchange.new_exchange(state.priced, run.new_seed(), size)
        )
        exchange.kick(job, max(2, round(strength * size / 3)))
