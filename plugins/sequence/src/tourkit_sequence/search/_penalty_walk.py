"""A walk along the border between the orders that obey the rules and those that do not."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, cast

from tourkit.plugin import Acceptance, Run, Sampler, component, generic, param

if TYPE_CHECKING:
    from tourkit_sequence._state import OrderState

_SWEEPS, _PATIENCE = 200, 100
_RISE, _FALL = 1.5, 0.7
"""What the penalty is multiplied by, after each sweep."""
_RANGE = 1e6
"""The penalty stays within this factor of the problem's own."""


@component("penalty_walk", problems=["sequence"], source="Gendreau, Hertz and Laporte 1994")
class PenaltyWalk:
    """A `walk` whose penalty rises while a rule is broken, and falls while none is.

    So it is pressed towards feasibility, and then takes short cuts through orders that break rules.
    Without `sweeps`, it fills the time limit if it is the last stage, and else makes 200. While the
    run has no solution it walks on, twice as far each time: until the time limit, or else for some
    100 sweeps more.
    """

    moves: tuple[Sampler, ...] = param("remove_strings", "Each step draws one of these.")
    accept: Acceptance = param("metropolis", "The acceptance criterion.")
    sweeps: int | None = param(None, "The steps for each node.", low=0)

    def apply(self, run: Run) -> None:
        state = cast("OrderState", run.state())
        order, usual = state.order, state.order.penalty

        def adapt() -> None:
            penalty = order.penalty * (_FALL if state.feasible else _RISE)
            order.penalty = min(max(penalty, usual / _RANGE), usual * _RANGE)
            state.refresh()

        def walk(sweeps: int | None) -> None:
            steps = None if sweeps is None else sweeps * run.problem.size
            stage = generic("walk", run.problem, moves=self.moves, accept=self.accept, steps=steps)
            stage.improve(state, run, adapt)

        walk(_SWEEPS if self.sweeps is None and not run.fills_time else self.sweeps)
        sweeps, spent = 2, 0
        while run.best is None and not run.should_stop:
            if spent >= _PATIENCE and run.time_left == math.inf:
                return
            walk(sweeps)
            sweeps, spent = 2 * sweeps, spent + sweeps
