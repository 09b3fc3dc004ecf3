"""From a model to SCIP's tree, on a thread that the run can walk away from."""

from __future__ import annotations

import copy
import math
import threading
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np
from attrs import evolve
from pyscipopt import Expr, ExprCons, Model
from pyscipopt.scip import Term

from tourkit.linear import LinearModel, Proof, Rows
from tourkit.plugin import Run
from tourkit_branch_and_cut._handler import Handler
from tourkit_branch_and_cut._root import Root
from tourkit_branch_and_cut._separation import Separation
from tourkit_branch_and_cut._settings import configure

if TYPE_CHECKING:
    from tourkit_branch_and_cut._stage import BranchAndCut

_POLL_SECONDS, _GRACE_POLLS = 0.05, 5
_WIDE, _DIVE = 3, 300
"""If the free variables are so many times the core, that is searched first, for so many nodes."""
_LAST = -9_000_000
"""The handler's priority: it sees a point after integrality and the written rows have."""


def solve(stage: BranchAndCut, model: LinearModel, run: Run) -> Proof:
    """SCIP hears no interruption inside an LP, so after a short grace it is left to end alone."""
    search = _Search(stage, Proof(copy.copy(model), run))
    if search.proof.should_stop:
        return search.proof
    threading.Thread(target=search.main, name="branch_and_cut", daemon=True).start()
    grace = _GRACE_POLLS
    while not search.done.wait(_POLL_SECONDS):
        if run.should_stop:
            search.interrupt()
            if (grace := grace - 1) == 0:
                search.abandon()
                break
    if search.error is not None:
        raise search.error
    return search.proof


class _Search:
    def __init__(self, stage: BranchAndCut, proof: Proof) -> None:
        self.proof, self.done = proof, threading.Event()
        self.error: BaseException | None = None
        self._stage, self._separation = stage, Separation(stage, proof)
        self._solving: Model | None = None
        self._lock = threading.Lock()

    def main(self) -> None:
        try:
            cuts, pool = self._root()
            while not self.proof.should_stop and self._branch(cuts, pool):
                self.proof.run.log("starting again, with the objective scaled anew")
        except BaseException as error:
            self.error = error
        finally:
            self.done.set()

    def interrupt(self) -> None:
        # Between presolving and the root SCIP refuses, with a bare Exception, until a later poll.
        with self._lock, suppress(Exception):
            if self._solving is not None:
                self._solving.interruptSolve()

    def abandon(self) -> None:
        """Let whatever the thread still finds go to a run that no one watches."""
        run = self.proof.run
        unwatched = Run(run.problem, time_limit=0)
        unwatched.best = run.best
        self.proof.run = unwatched

    def _root(self) -> tuple[Rows, Rows]:
        model, incumbent = self.proof.model, self._separation.incumbent()
        boxed = np.isfinite(model.upper - model.lower).all()
        if incumbent is None or model.derived or not (boxed and self._stage.separators):
            return Rows.join(), Rows.join()
        root = Root(self.proof, self._separation, incumbent)
        root.tighten()
        if self._stage.nodes != 0 and (self._improve() or self._search_core(root)):
            root.tighten()
        return root.cuts()

    def _search_core(self, root: Root) -> bool:
        """A poor solution fixes few variables, so seek a better one within the core."""
        model, run = self.proof.model, self.proof.run
        is_wide = (model.lower < model.upper).sum() > _WIDE * len(root.core)
        if not is_wide or self._stage.heuristic is not None or self.proof.should_stop:
            return False
        narrow, before = model.with_objective(model.costs, model.offset), run.best
        narrow.upper = model.lower.copy()
        narrow.upper[root.core] = model.upper[root.core]
        nodes = min(self._stage.nodes or _DIVE, _DIVE)
        stage = evolve(self._stage, lean=True, nodes=nodes)  # type: ignore[misc]
        _Search(stage, Proof(narrow, run))._branch(*root.cuts())
        return run.best is not before

    def _improve(self) -> bool:
        """Give the heuristic a turn, and say whether it found a better solution."""
        run, heuristic = self.proof.run, self._stage.heuristic
        if heuristic is None or self.proof.should_stop:
            return False
        inner = run.nested(target=run.bound)
        inner.offer(run.best)
        inner.execute(heuristic, last=False)
        return run.offer(inner.best)

    def _branch(self, cuts: Rows, pool: Rows) -> bool:
        """Search the tree, and say whether that has to be done again."""
        if self._stage.nodes == 0 and cuts:
            return False
        scip = Model()
        try:
            configure(scip, self._stage, self.proof.run.new_seed())
            if (handler := self._build(scip, cuts, pool)) is None:
                return False
            self._optimize(scip)
            if handler.error is not None:
                raise handler.error
            if not handler.rescaled:
                self._conclude(scip)
            return handler.rescaled
        finally:
            if self.proof.run.should_stop:
                self.done.set()  # No one needs to wait while a large tree is freed.
            scip.freeProb()

    def _build(self, scip: Model, cuts: Rows, pool: Rows) -> Handler | None:
        proof, model = self.proof, self.proof.model
        columns, variables = np.flatnonzero(model.lower < model.upper), []
        fields = model.lower, model.upper, proof.costs, model.integer, model.priority
        for lower, upper, cost, integer, priority in zip(
            *(field[columns].tolist() for field in fields), strict=True
        ):
            kind = "C" if not integer else "B" if (lower, upper) == (0, 1) else "I"
            variables.append(scip.addVar("x", kind, _finite(lower), _finite(upper), cost))
            if priority:
                scip.chgVarBranchPriority(variables[-1], priority)
            if len(variables) % 1024 == 0 and proof.should_stop:
                return None
        scip.addObjoffset(float(proof.costs @ np.where(model.lower < model.upper, 0, model.lower)))
        terms = [Term(variable) for variable in variables]
        for rows, is_cut in ((model.rows(), False), (cuts, True)):
            for held, values, lower, upper in rows.over(columns, model.lower):
                if proof.should_stop:
                    return None
                total = Expr(dict(zip((terms[column] for column in held), values, strict=True)))
                row = ExprCons(total, _finite(lower), _finite(upper))
                flags = {"check": not is_cut, "enforce": not is_cut, "propagate": not is_cut}
                scip.addCons(row, "row", dynamic=is_cut, removable=is_cut, **flags)
        if proof.limit < math.inf:
            scip.setObjlimit(proof.limit)
        if not self._stage.lean and (incumbent := self._separation.incumbent()) is not None:
            start = scip.createSol()
            for at in np.flatnonzero(incumbent[columns]).tolist():
                scip.setSolVal(start, variables[at], incumbent[columns[at]])
            scip.addSol(start)
        handler = Handler(proof, self._separation, self._improve, columns, variables, pool)
        order: dict[str, Any] = {"sepapriority": 1000, "enfopriority": _LAST, "chckpriority": _LAST}
        scip.includeConshdlr(handler, "tourkit", "", sepafreq=1, needscons=False, **order)
        return handler

    def _optimize(self, scip: Model) -> None:
        self._solving = scip
        try:
            # SCIP's clock goes on while kernels load, and the run's does not.
            while not self.proof.should_stop and scip.getStatus() in ("unknown", "timelimit"):
                seconds = scip.getSolvingTime() + self.proof.run.time_left
                scip.setParam("limits/time", min(seconds, 1e20))
                scip.optimizeNogil()
        finally:
            with self._lock:
                self._solving = None

    def _conclude(self, scip: Model) -> None:
        if (status := scip.getStatus()) == "unknown":
            return
        self.proof.run.log(
            f"SCIP: {status} after {scip.getNTotalNodes()} nodes and {scip.getSolvingTime():.2f} s"
        )
        if status in ("unbounded", "inforunbd"):
            self.proof.note_unbounded()
        elif status == "infeasible":
            self.proof.prove(math.inf)
        elif not scip.isInfinity(abs(bound := scip.getDualbound())):
            self.proof.prove(bound)


def _finite(side: float) -> Any:
    return side if math.isfinite(side) else None
