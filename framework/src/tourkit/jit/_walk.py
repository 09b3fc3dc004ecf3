"""A walk by single random moves, for the compiled loops that differ only in what they accept.

A loop cannot copy a state that it does not know. So when the walk is about to leave a record for
something worse, it stays and hands back to Python, which takes the solution. That costs O(n), and
is rationed by steps and not by the clock, so that a seed always gives the same walk.
"""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit._errors import blame
from tourkit.jit._compiling import step
from tourkit.jit._moves import CompiledMoves, call_action, call_propose
from tourkit.jit._random import Random, random_below
from tourkit.jit._spans import LongTable
from tourkit.jit._structs import Struct

if TYPE_CHECKING:
    from tourkit._kinds import Moves, Sampler
    from tourkit._run import Run

_FREE_COPIES = 2000
"""After these, a walk earns one copy for as many steps as there are nodes."""
_STRUCT, _PROPOSE, _KEEP, _UNDO = range(4)


class Walk(Struct):
    """What a loop sees of a `Walker`."""

    cost: float
    best: float
    steps: int = 0
    stale: int = 0
    """Steps since `best` last fell."""
    paused: bool = False
    """The loop has to return now."""
    random: Random
    moves: LongTable
    saved: float
    may_copy_from: int = 0


@step
def attempt(walk: Walk, threshold: float) -> None:
    """Draw a move, and make it if it leads to a cost of `threshold` at most."""
    kind = random_below(walk.random, len(walk.moves)) if len(walk.moves) > 1 else 0
    struct = walk.moves[kind, _STRUCT]
    cost = call_propose(walk.moves[kind, _PROPOSE], struct, threshold)
    accepted = cost <= threshold and cost < math.inf
    if accepted and walk.cost < min(cost, walk.saved) and walk.steps >= walk.may_copy_from:
        accepted, walk.paused = False, True
    call_action(walk.moves[kind, _KEEP if accepted else _UNDO], struct)
    walk.steps += 1
    walk.stale += 1
    if accepted:
        walk.cost = cost
        if cost < walk.best:
            walk.best, walk.stale = cost, 0


class Walker:
    """Starts a `walk` at the run's best solution, and offers the run its records."""

    def __init__(self, samplers: Sequence[Sampler], run: Run) -> None:
        self._run, self._state = run, run.state()
        self._errors: list[BaseException] = []
        self._moves = [self._callable(sampler) for sampler in samplers]
        self._copies = 0
        self.walk = Walk(
            cost=self._state.cost,
            best=self._state.cost,
            random=Random(state=run.new_seed()),
            moves=np.array([moves.addresses for moves in self._moves], np.int64),
            saved=math.inf if run.best is None else self._state.cost,
        )

    def drive(self, loop: Callable[[int], bool]) -> None:
        """Call `loop(until)` again and again, until it says that it is done or the run stops.

        It takes steps while `walk.steps < until` and the walk is not `paused`.
        """
        run, walk = self._run, self.walk
        for size in run.batches():
            until, done = walk.steps + size, False
            while walk.steps < until and not done and not run.should_stop:
                done = loop(until)
                if self._errors:
                    raise self._errors[0]
                if walk.paused:
                    self._save()
            if done:
                break
        run.offer(self._state.solution())

    def _save(self) -> None:
        walk, self._copies = self.walk, self._copies + 1
        if (solution := self._state.solution()) is not None:
            self._run.offer(solution)
            walk.saved = walk.cost
        size = self._run.problem.size
        # An infeasible state has to be left, so it earns the walk a free stretch.
        earned = (self._copies - _FREE_COPIES) * size
        walk.may_copy_from = max(earned, walk.steps + size * (solution is None))
        walk.paused = False

    def _callable(self, sampler: Sampler) -> CompiledMoves | _Callbacks:
        with blame(sampler):
            moves = sampler.moves(self._state, self._run)
        return moves if isinstance(moves, CompiledMoves) else _Callbacks(moves, sampler, self._fail)

    def _fail(self, error: BaseException) -> None:
        self._errors.append(error)
        self.walk.paused = True


class _Callbacks:
    """Gives moves in plain Python the addresses that a compiled loop calls."""

    def __init__(
        self, moves: Moves, culprit: object, fail: Callable[[BaseException], None]
    ) -> None:
        def guarded(call: Callable[..., Any]) -> Callable[..., Any]:
            def callback(_struct: int, *threshold: float) -> float:
                try:
                    with blame(culprit):
                        return float(call(*threshold)) if threshold else call()
                except BaseException as error:
                    fail(error)
                    return math.inf

            return callback

        proposal = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p, ctypes.c_double)
        action = ctypes.CFUNCTYPE(None, ctypes.c_void_p)
        self._functions = (
            proposal(guarded(moves.propose)),
            action(guarded(moves.keep)),
            action(guarded(moves.undo)),
        )
        self.addresses = (0, *(ctypes.cast(f, ctypes.c_void_p).value for f in self._functions))
