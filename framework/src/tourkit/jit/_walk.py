"""A walk by single random moves, which a compiled loop takes without knowing their problem.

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

from tourkit._model.errors import blame
from tourkit.jit._kernels import step
from tourkit.jit._moves import CompiledMoves, call_action, call_propose
from tourkit.jit._random import Random, random_below
from tourkit.jit._spans import LongTable
from tourkit.jit._structs import Struct

if TYPE_CHECKING:
    from tourkit._model.kinds import Moves, Sampler
    from tourkit._model.problem import Solution, State
    from tourkit._running.run import Run

_FREE_COPIES = 2000
"""After these, a walk has to earn each copy by steps."""
_STRUCT, _PROPOSE, _KEEP, _UNDO = range(4)


class Walk(Struct):
    """What a compiled loop or criterion sees of a `Walker`."""

    cost: float
    """That of the present state."""
    best: float
    """The least that `cost` has been."""
    initial: float = 0.0
    """The cost at the start."""
    fraction: float = 0.0
    """How much of its budget the walk has spent, from 0 to 1. The loop sets it."""
    mean_edge: float
    """The unit of temperatures. It follows `best` whenever a record is handed in."""
    steps: int = 0
    """The moves that have been tried."""
    stale: int = 0
    """Steps since `best` last fell."""
    paused: bool = False
    """The loop has to return now."""
    random: Random
    moves: LongTable
    """A row of addresses for each sampler."""
    saved: float
    """The cost of the best solution that has been handed in."""
    may_copy_from: int = 0
    """The step before which no record is handed in."""


@step
def attempt(walk: Walk, threshold: float) -> None:
    """Draw a move, and make it if it leads to a cost of `threshold` at most."""
    kind = random_below(walk.random, len(walk.moves)) if len(walk.moves) > 1 else 0
    attempt_with(walk, kind, threshold)


@step
def attempt_with(walk: Walk, kind: int, threshold: float) -> None:
    """As `attempt`, with the sampler of this number."""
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
    """Starts a `walk` at a state, or else the run's best solution, and offers the run its records.

    `copy_steps` is how many steps earn a copy of the state: by default, one for each node.
    Without `records` it offers nothing, for a caller that wants only the state where it ends.

    It sees only costs, so it cannot tell when a move leaves a record for a cheaper state that
    breaks a rule. A state whose penalties allow that keeps its best solution itself, and has a
    method `take_record()` that gives it, or None if there is no new one.
    """

    def __init__(
        self,
        samplers: Sequence[Sampler],
        run: Run,
        state: State | None = None,
        copy_steps: int | None = None,
        records: bool = True,
    ) -> None:
        self._run, self.state = run, run.state() if state is None else state
        self.record: Solution | None = None
        """The best solution that it has offered."""
        self._copy_steps = copy_steps or run.problem.size
        self._errors: list[BaseException] = []
        self._moves = [self._callable(sampler) for sampler in samplers]
        self._copies, self._records = 0, records
        saved = math.inf if run.best is None else min(self.state.cost, run.best.cost)
        self.walk = Walk(
            cost=self.state.cost,
            best=self.state.cost,
            initial=self.state.cost,
            mean_edge=run.problem.mean_edge(self.state.cost),
            random=Random(state=run.new_seed()),
            moves=np.array([moves.addresses for moves in self._moves], np.int64),
            saved=saved if records else -math.inf,
        )

    @property
    def is_compiled(self) -> bool:
        """Whether its steps need no Python, so that a thread of its own can take them."""
        return all(isinstance(moves, CompiledMoves) for moves in self._moves)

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
            if run.target is not None and walk.cost <= min(run.target, walk.saved):
                run.offer(self.state.solution())
        if self._records:
            self._offer()

    def _offer(self) -> Solution | None:
        """Hand in the present solution, which it gives, and any that the state has put by."""
        solution = self.state.solution()
        passed = self.state.take_record() if hasattr(self.state, "take_record") else None
        for each in filter(None, (passed, solution)):
            self._run.offer(each)
            if self.record is None or each.cost <= self.record.cost:
                self.record = each
        return solution

    def _save(self) -> None:
        walk, self._copies = self.walk, self._copies + 1
        if (solution := self._offer()) is not None:
            walk.saved = walk.cost
        walk.mean_edge, size = self._run.problem.mean_edge(walk.best), self._copy_steps
        # An infeasible state has to be left, so it earns the walk a free stretch.
        earned = (self._copies - _FREE_COPIES) * size
        walk.may_copy_from = max(earned, walk.steps + size * (solution is None))
        walk.paused = False

    def _callable(self, sampler: Sampler) -> CompiledMoves | _Callbacks:
        with blame(sampler):
            moves = sampler.moves(self.state, self._run)
        return moves if isinstance(moves, CompiledMoves) else _Callbacks(moves, sampler, self._fail)

    def _fail(self, error: BaseException) -> None:
        self._errors.append(error)
        self.walk.paused = True


class _Callbacks:
    """Gives moves in plain Python the addresses that a compiled loop calls."""

    def __init__(
        self, moves: Moves, culprit: object, fail: Callable[[BaseException], None]
    ) -> None:
        def guarded(call: Callable[..., Any]) -> Callable[..., int]:
            def callback(cost: Any, _exception: int, _struct: int, *threshold: float) -> int:
                cost[0] = math.inf
                try:
                    with blame(culprit):
                        result = call(*threshold)
                        cost[0] = float(result) if threshold else 0.0
                except BaseException as error:
                    fail(error)
                return 0

            return callback

        # As a compiled function does, it gives a status, and writes its result.
        shape = ctypes.c_int32, ctypes.POINTER(ctypes.c_double), ctypes.c_void_p, ctypes.c_void_p
        proposal, action = ctypes.CFUNCTYPE(*shape, ctypes.c_double), ctypes.CFUNCTYPE(*shape)
        self._functions = (
            proposal(guarded(moves.propose)),
            action(guarded(moves.keep)),
            action(guarded(moves.undo)),
        )
        self.addresses = (0, *(ctypes.cast(f, ctypes.c_void_p).value for f in self._functions))
