"""Solve, separate, and solve again."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit import InputError, PluginError
from tourkit.linear import Ledger, LinearModel, Rows
from tourkit.plugin import Run
from tourkit_milp._messages import Answer, Question
from tourkit_milp._process import Process, borrowed

if TYPE_CHECKING:
    from tourkit_milp._stage import Milp


def solve(stage: Milp, model: LinearModel, run: Run) -> Ledger:
    ledger = Ledger(model, run)
    if not ledger.should_stop:
        with borrowed(run) as process:
            rounds = _Rounds(stage, ledger, process)
            if stage.relax or stage.separators:
                rounds.cut()
            if not stage.relax:
                rounds.close()
    return ledger


class _Rounds:
    def __init__(self, stage: Milp, ledger: Ledger, process: Process) -> None:
        self._stage, self._ledger, self._process = stage, ledger, process
        self._rows = ledger.model.rows()
        if process.solvers and stage.solver.upper() not in process.solvers:
            known = ", ".join(sorted(process.solvers)).lower()
            raise InputError(f"CVXPY has no solver {stage.solver} installed; choose from {known}")

    def cut(self) -> None:
        """Tighten the LP."""
        ledger, left = self._ledger, self._stage.rounds
        while (answer := self._ask(relaxed=True)) is not None and answer.point is not None:
            ledger.prove(answer.bound)
            separators = [*ledger.model.lazy.values(), *self._stage.separators * (left > 0)]
            cuts = Rows.join(ledger.separate(each, answer.point) for each in separators)
            if not cuts:
                return
            self._rows, left = Rows.join([self._rows, cuts.violated(answer.point)]), left - 1

    def close(self) -> None:
        """Solve the integer model, until the ledger has nothing against its optimum."""
        ledger = self._ledger
        while (answer := self._ask(relaxed=False)) is not None and answer.point is not None:
            limit, rows = ledger.limit, ledger.judge(answer.point)
            ledger.prove(answer.bound)
            self._rows = Rows.join([self._rows, rows])
            unproven = answer.bound == -math.inf and ledger.limit < limit
            if not (ledger.rescale() or rows or unproven):
                return

    def _ask(self, relaxed: bool) -> Answer | None:
        """The solver's answer, or None if there is no need or no time for one."""
        ledger, model, rows = self._ledger, self._ledger.model, self._rows
        if ledger.should_stop:
            return None
        question = Question(
            solver=self._stage.solver.upper(),
            seconds=ledger.run.time_left,
            costs=ledger.costs,
            limit=ledger.limit,
            bounds=(model.lower, model.upper),
            integer=np.flatnonzero(model.integer & (not relaxed)),
            matrix=(rows.values, rows.columns, rows.starts),
            sides=(rows.lower, rows.upper),
        )
        if (answer := self._process.ask(question, ledger.run)) is None:
            return None
        ledger.run.log(f"{self._stage.solver}: {answer.status}, with {len(rows)} rows")
        if answer.status == "failed":
            raise PluginError(f"{self._stage} failed: {answer.reason}")
        if answer.point is None:
            ledger.prove(answer.bound)
        return answer
