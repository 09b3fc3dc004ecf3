"""The shared `walk` by random chains, under penalties that rise after each sweep."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from tourkit.plugin import Moves, Run, component, generic
from tourkit_drone.construction.breakout import serve_all
from tourkit_drone.construction.penalties import lowered_penalties, raise_penalties
from tourkit_drone.search.neighborhoods import Chain

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState

_RISE = 30.0
"""A penalty that is paid throughout grows by e to this power."""
_EXTRA_SWEEPS = 40
"""The most work that goes to the nodes which the walk has left unserved."""
_COLDEST = 1e-9


@component("final_chain", problems=["drone"])
class _FinalChain(Chain):
    """A walk with no records never takes a closed chain back, and is faster with no undo log."""

    def moves(self, state: DroneState, run: Run) -> Moves:
        return self._chains(state).final_moves(run)


_CHAINS = _FinalChain(effort=16, slack=0.25)


def anneal(state: DroneState, run: Run, sweeps: int, start: float, end: float) -> None:
    """Make so many sweeps of a chain a node, from one temperature to another, and descend."""
    route, problem, steps = state.route, state.problem, sweeps * state.problem.size
    accept = f"metropolis({max(start, _COLDEST)}, {max(end, _COLDEST)})"
    bind = partial(generic, "walk", problem, moves=_CHAINS, accept=accept, steps=steps)
    # On a small instance, binding takes as long as walking.
    walk = problem.candidates.workspace((accept, steps), bind)

    def adapt() -> None:
        if route.unserved:
            raise_penalties(route, 1 + _RISE / sweeps)

    with lowered_penalties(state):
        walk.improve(state, run, adapt, records=False)
        serve_all(state, run, margin=end, sweeps=_EXTRA_SWEEPS)
    _CHAINS.descend(state, run)
