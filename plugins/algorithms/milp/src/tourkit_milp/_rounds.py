"""Solve, separate, and solve again."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit import InputError, PluginError
from tourkit.linear import LinearModel, Proof, Rows, Vector
from tourkit.plugin import Run
from tourkit_milp._messages import Answer, Question
from tourkit_milp._process import Process, borrowed

if TYPE_CHECKING:
    from tourkit_milp._stage import Milp


def solve(stage: Milp, model: LinearModel, run: Run) -> Proof:
    proof = Proof(model, run)
    if not proof.should_stop:
        with borrowed(run) as process:
            rounds = _Rounds(stage, proof, process)
            if stage.relax or stage.separators:
                rounds.cut()
            if not stage.relax:
                rounds.close()
    return proof


class _Rounds:
    def __init__(self, stage: Milp, proof: Proof, process: Process) -> None:
        self._stage, self._proof, self._process = stage, proof, process
        self._rows = proof.model.rows()
        is_integer = not stage.relax and proof.model.integer.any()
        if reason := process.refusal(stage.solver, bool(is_integer)):
            raise InputError(reason)

    def cut(self) -> None:
        """Tighten the LP. A rough solver's point may break rows that it was given."""
        proof, left = self._proof, self._stage.rounds
        while (answer := self._ask(relaxed=True)) is not None and answer.point is not None:
            proof.prove(answer.bound)
            separators = [*proof.model.lazy.values(), *self._stage.separators * (left > 0)]
            cuts = Rows.join(proof.separate(each, answer.point) for each in separators)
            if not (cuts := cuts.violated(answer.point).apart_from(self._rows)):
                return
            self._rows, left = Rows.join([self._rows, cuts]), left - 1

    def close(self) -> None:
        """Solve the integer model, until the proof has nothing against its optimum."""
        proof = self._proof
        while (answer := self._ask(relaxed=False)) is not None and answer.point is not None:
            limit, rows = proof.limit, proof.judge(answer.point)
            proof.prove(answer.bound)
            self._rows = Rows.join([self._rows, rows])
            unproven = answer.bound == -math.inf and proof.limit < limit
            if not (proof.rescale() or rows or unproven):
                return

    def _ask(self, relaxed: bool) -> Answer | None:
        """The solver's answer, or None if there is no need or no time for one."""
        proof, model, rows = self._proof, self._proof.model, self._rows
        if proof.should_stop:
            return None
        # CVXPY drops rows without entries for some solvers, and takes no model without variables.
        if (rows.violation(np.zeros(len(model.costs)))[np.diff(rows.starts) == 0] > 1e-6).any():
            proof.prove(math.inf)
            return None
        if len(model.costs) == 0:
            return Answer("solved", np.zeros(0), 0.0)
        question = Question(
            solver=self._stage.solver.upper(),
            seconds=proof.run.time_left,
            threads=proof.run.threads,
            costs=proof.costs,
            limit=proof.limit,
            bounds=(model.lower, model.upper),
            integer=np.flatnonzero(model.integer & (not relaxed)),
            matrix=(rows.values, rows.columns, rows.starts),
            sides=(rows.lower, rows.upper),
        )
        if (answer := self._process.ask(question, proof.run)) is None:
            return None
        proof.run.log(f"{self._stage.solver}: {answer.status}, with {len(rows)} rows")
        if answer.status == "failed":
            raise PluginError(f"{self._stage} failed: {answer.reason}")
        if answer.duals is not None:
            answer = answer._replace(bound=self._safe_bound(answer.duals, answer.point is None))
        if answer.status == "unbounded":
            proof.note_unbounded()
        elif answer.point is None:
            proof.prove(answer.bound)
        return answer

    def _safe_bound(self, duals: Vector, is_ray: bool) -> float:
        """What the duals of a solver of unknown accuracy prove."""
        rows, model, costs = self._rows, self._proof.model, self._proof.costs
        box = rows.narrowed(model.lower, model.upper)
        if is_ray and rows.dual_bound(duals, np.zeros(len(costs)), *box) > 0:
            return math.inf
        return rows.dual_bound(duals, costs, *box)
