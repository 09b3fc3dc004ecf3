"""Projected subgradient ascent."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.linear import LinearModel, Proof, Rows, Solver, Vector
from tourkit.plugin import Run, blame

if TYPE_CHECKING:
    from tourkit_lagrangian._stage import Lagrangian

_STALL = 5
"""Polyak's step is halved after so many iterations without a better bound."""
_GUESSED_GAP = 0.05
"""Stands in for the gap, as a share of the bound, while there is no solution."""


def ascend(stage: Lagrangian, model: LinearModel, solver: Solver, run: Run) -> None:
    proof, names = Proof(model, run), dict.fromkeys(stage.dualize or model.lazy)
    rest = model.without(*names)
    # Without the bounds that the dualised rows imply, most multipliers would leave no optimum.
    rest.lower, rest.upper = model.rows().narrowed(model.lower, model.upper)
    dual = _Multipliers(Rows.join(model.families[name] for name in names if name in model.families))
    separators = [model.lazy[name] for name in names if name in model.lazy]
    steps = _Steps(stage)
    while not proof.should_stop and not steps.exhausted:
        costs, constant = dual.rows.dualized(dual.values, model.costs)
        relaxed = solver.solve(rest.with_objective(costs, constant), run)
        proof.prove(proof.scale * relaxed.bound)
        if relaxed.unbounded and dual.retreat():
            steps.waste()
            continue
        if (point := relaxed.point) is None:
            return
        with blame(f"repairing a point of {stage.formulation}"):
            run.offer(model.repair(point, run))
        dual.extend(Rows.join(proof.separate(each, point) for each in separators))
        if not (direction := dual.subgradient(point)).any():
            return
        value = model.offset + relaxed.value
        gap = _GUESSED_GAP * (abs(value) or 1) if run.best is None else run.best.cost - value
        run.log(f"lagrangian: {value:.10g}, with {np.count_nonzero(dual.values)} multipliers")
        dual.move(direction / np.linalg.norm(direction) * steps.length(value, gap, direction))


class _Multipliers:
    """One for each row: positive where it presses on the lower side, negative on the upper."""

    def __init__(self, rows: Rows) -> None:
        self.rows, self.values = rows, np.zeros(len(rows))
        self._before = self.values

    def extend(self, rows: Rows) -> None:
        new = rows.apart_from(self.rows)
        self.rows = Rows.join([self.rows, new])
        self.values = np.concatenate([self.values, np.zeros(len(new))])

    def subgradient(self, point: Vector) -> Vector:
        """How far each row is from the side that it presses on or, if on none, from holding."""
        rows, activity = self.rows, self.rows.activity(point)
        sides = np.where(self.values > 0, rows.lower, rows.upper)
        goal = np.where(self.values == 0, np.clip(activity, rows.lower, rows.upper), sides)
        return np.where(np.abs(goal - activity) > 1e-6, goal - activity, 0)

    def move(self, change: Vector) -> None:
        least = np.where(np.isfinite(self.rows.upper), -np.inf, 0)
        most = np.where(np.isfinite(self.rows.lower), np.inf, 0)
        self._before, self.values = self.values, np.clip(self.values + change, least, most)

    def retreat(self) -> bool:
        """Take back half of the last move, and say whether there was one."""
        self.values = (self._before + self.values) / 2
        return bool((self.values != self._before).any())


class _Steps:
    def __init__(self, stage: Lagrangian) -> None:
        self._stage, self._share = stage, stage.step
        self._best, self._first = -math.inf, 0.0
        self._taken = self._stale = 0

    @property
    def exhausted(self) -> bool:
        stage = self._stage
        return self._taken >= stage.iterations or self._stale >= (stage.patience or math.inf)

    def waste(self) -> None:
        """Count an iteration that gave no bound."""
        self._taken, self._stale = self._taken + 1, self._stale + 1

    def length(self, value: float, gap: float, direction: Vector) -> float:
        """The length of the next step, from a point of this value."""
        self._taken, self._stale = self._taken + 1, 0 if value > self._best else self._stale + 1
        self._best = max(self._best, value)
        if self._stale and self._stale % _STALL == 0:
            self._share /= 2
        polyak = self._share * max(gap, 0) / float(np.linalg.norm(direction))
        self._first = self._first or polyak
        if self._stage.rule == "harmonic":
            return self._first / self._taken
        return (
            self._first * 0.95 ** (self._taken - 1) if self._stage.rule == "geometric" else polyak
        )
