"""The loop of every walk, and its schedule. Stages that are presets of `walk` import it."""

from __future__ import annotations

import math
from collections.abc import Callable

from tourkit.jit import Struct, Walk, Walker, attempt, attempt_with, call_threshold, kernel
from tourkit.plugin import Acceptance, Run
from tourkit_walk._criteria import HeldCriterion, compiled_form
from tourkit_walk._roulette import Roulette, new_roulette, reward, spin

_LAG = 0.05
"""A walk that is this far behind the time limit takes its fraction from the clock."""
_FEWEST_BATCHES = 200
"""However short a walk is, a plain criterion gets to shape it."""
_NO_END = 2**62


class _Loop(Struct):
    roulette: Roulette
    criterion: int
    threshold: int
    """The addresses of a `CompiledThreshold`."""
    pace: float = 0.0
    """What each step adds to the walk's fraction."""
    total: float = 0.0
    """The sum of the walk's costs after each step."""


@kernel
def _take_steps(walk: Walk, loop: _Loop, until: int) -> None:
    """Ask for the threshold and try a move, again and again; until a step, or a pause."""
    while walk.steps < until and not walk.paused:
        if loop.roulette.reaction == 0:
            attempt(walk, call_threshold(loop.threshold, loop.criterion, walk))
        else:
            kind, cost, best = spin(loop.roulette, walk.random), walk.cost, walk.best
            attempt_with(walk, kind, call_threshold(loop.threshold, loop.criterion, walk))
            reward(loop.roulette, kind, walk, cost, best)
        walk.fraction = min(1.0, walk.fraction + loop.pace)
        loop.total += walk.cost


class Search:
    """A walker under a criterion. Its result does not depend on where the clock ends a batch."""

    def __init__(
        self, walker: Walker, accept: Acceptance, run: Run, batch: int, reaction: float = 0.0
    ) -> None:
        self.walker, self._run = walker, run
        # Moves in plain Python are slow enough to ask a plain criterion at each.
        self._batch = batch if walker.is_compiled else 1
        self._held: HeldCriterion | None = None
        if (compiled := compiled_form(accept, walker.walk)) is None:
            self._held = HeldCriterion(accept, walker.walk, run)
            compiled = self._held.compiled
        self.criterion = compiled
        struct, function = compiled.addresses
        roulette = new_roulette(len(walker.walk.moves), reaction)
        self._loop = _Loop(roulette=roulette, criterion=struct, threshold=function)

    def finish(self, steps: float, adapt: Callable[[], None] | None = None) -> None:
        """Take the fraction from 0 to 1 in so many steps, or else in the time that is left.

        `adapt` is called after each sweep, and may change the state's cost.
        """
        walk, run, seconds = self.walker.walk, self._run, self._run.time_left
        last, sweep = math.ceil(min(steps, _NO_END)), run.problem.size if adapt else _NO_END
        lag = _LAG if steps < math.inf else 0
        self._loop.pace = 1 / steps if steps else 0
        self._batch = max(1, min(self._batch, last // _FEWEST_BATCHES))

        def go_on(until: int) -> bool:
            spent = 1 - run.time_left / seconds if 0 < seconds < math.inf else 0
            if spent > walk.steps * self._loop.pace + lag:
                walk.fraction = max(walk.fraction, spent)
            until, first_end = min(until, last), (walk.steps // sweep + 1) * sweep
            # A sweep of a small instance takes less time than a look at the clock.
            for sweep_end in range(first_end, until + 1, sweep):
                self.advance(sweep_end)
                if not adapt or walk.steps < sweep_end:
                    break
                adapt()
                walk.cost = self.walker.state.cost
            self.advance(until)
            return walk.steps >= last

        self.walker.drive(go_on)

    def lap(self, steps: int, fraction: float) -> float:
        """Take some steps at a fixed fraction, and give the mean of the cost over them."""
        walk, last = self.walker.walk, self.walker.walk.steps + steps
        walk.fraction, self._loop.total = fraction, 0.0

        def go_on(until: int) -> bool:
            self.advance(min(until, last))
            return walk.steps >= last

        self.walker.drive(go_on)
        return self._loop.total / steps

    def advance(self, until: int) -> None:
        """Go on to a step, or to a pause. This is for a loop that `walker.drive` calls."""
        walk, held = self.walker.walk, self._held
        while walk.steps < until and not walk.paused:
            valid_until = held.renewed(self._batch) if held else until
            _take_steps(walk, self._loop, min(until, valid_until))
