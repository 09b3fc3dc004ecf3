"""Any criterion as compiled code: its own form, or its answer held for a batch of moves."""

from __future__ import annotations

import math
from collections import deque

import numpy as np

from tourkit.jit import CompiledThreshold, Struct, Walk, move
from tourkit.plugin import Acceptance, Progress, Run, blame

_HISTORY = 100_000
_NUDGE = 1e-3
"""In mean edges: how much higher the current cost is in the second question."""


def compiled_form(accept: Acceptance, walk: Walk) -> CompiledThreshold | None:
    """The criterion's own. A subclass with another rule does not inherit its base's."""
    for cls in type(accept).__mro__:
        if "compiled" in vars(cls):
            with blame(accept):
                return accept.compiled(walk)  # type: ignore[attr-defined]
        if "threshold" in vars(cls):
            break
    return None


class _Answer(Struct):
    value: float = 0.0
    is_margin: bool = False


@move
def _threshold(answer: _Answer, walk: Walk) -> float:
    """The held answer: a margin over the cost, or a level. A new best solution always gets in."""
    return max(walk.best, walk.cost + answer.value if answer.is_margin else answer.value)


class HeldCriterion:
    """A criterion in plain Python, whose answer holds for a batch while the cost changes.

    So it is asked twice, with the same random numbers and a slightly higher cost. If the threshold
    rises too, the answer is a margin, as in threshold accepting. Else it is a level, as in the
    great deluge.
    """

    def __init__(self, accept: Acceptance, walk: Walk, run: Run) -> None:
        self._accept, self._walk, self._size = accept, walk, run.problem.size
        self._rng = np.random.default_rng(walk.random.state % 2**63)
        self._history: deque[float] = deque(maxlen=_HISTORY)
        self._answer, self._valid_until = _Answer(), 0
        self.compiled = CompiledThreshold(self._answer, _threshold)

    def renewed(self, batch: int) -> int:
        """Ask again if the last batch is over. Give the step at which the answer runs out."""
        if self._walk.steps >= self._valid_until:
            with blame(self._accept):
                self._renew(is_held=batch > 1)
            self._valid_until = self._walk.steps + batch
        return self._valid_until

    def _renew(self, is_held: bool) -> None:
        cost, nudge, bits = self._walk.cost, _NUDGE * self._walk.mean_edge, self._rng.bit_generator
        self._history.append(cost)
        if is_held:
            before = bits.state
            nudged = self._ask(cost + nudge)
            bits.state = before
        if math.isnan(threshold := self._ask(cost)):
            raise ValueError("its threshold is not a number")
        self._answer.is_margin = is_margin = is_held and nudged - threshold > nudge / 2
        self._answer.value = threshold - cost if is_margin else threshold

    def _ask(self, current: float) -> float:
        walk, history = self._walk, self._history
        history[-1] = current
        progress = Progress(
            current,
            walk.best,
            walk.fraction,
            history,
            self._size,
            self._rng,
            walk.mean_edge,
            walk.initial,
        )
        return float(self._accept.threshold(progress))
