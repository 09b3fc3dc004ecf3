"""The one constraint handler, through which SCIP meets separators, the proof and Ctrl-C."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import Conshdlr, Variable
from pyscipopt.scip import PY_SCIP_RESULT as SCIP_RESULT

from tourkit.linear import Proof, Rows, Vector
from tourkit_branch_and_cut._separation import Separation

_Answer = dict[str, Any]

_FIRST_TURN = 16
"""The heuristic runs after so many nodes, and whenever their number has doubled."""


class Handler(Conshdlr):
    """SCIP has a variable for each of `columns`. The model's other variables are fixed."""

    def __init__(
        self,
        proof: Proof,
        separation: Separation,
        improve: Callable[[], bool],
        columns: NDArray[Any],
        variables: list[Any],
        pool: Rows,
    ) -> None:
        self.error: BaseException | None = None
        """SCIP would swallow an exception, so the first is kept here and ends the search."""
        self.rescaled = False
        self._proof, self._separation, self._pool = proof, separation, pool
        self._improve, self._next_turn = improve, _FIRST_TURN
        self._columns, self._originals, self._variables = columns, variables, variables

    def conslock(self, _constraint: Any, kind: Any, down: int, up: int) -> None:
        """A row yet to come may bind any variable either way."""
        for variable in self._originals:
            self.model.addVarLocksType(variable, kind, down + up, down + up)

    def consinitsol(self, _constraints: Any) -> None:
        self._variables = [self.model.getTransformedVar(each) for each in self._originals]

    def conssepalp(self, *_: Any) -> _Answer:
        return self._guarded(self._separate, SCIP_RESULT.DIDNOTRUN)

    def consenfolp(self, _constraints: Any, _useful: int, infeasible: bool) -> _Answer:
        if infeasible:
            return {"result": SCIP_RESULT.INFEASIBLE}
        return self._guarded(self._enforce, SCIP_RESULT.CUTOFF)

    def consenfops(self, _constraints: Any, _useful: int, infeasible: bool, cheap: bool) -> _Answer:
        if infeasible or cheap:
            return {"result": SCIP_RESULT.DIDNOTRUN if cheap else SCIP_RESULT.INFEASIBLE}
        return self._guarded(lambda: self._check(None), SCIP_RESULT.CUTOFF)

    def conscheck(self, _constraints: Any, solution: Any, *_: Any) -> _Answer:
        return self._guarded(lambda: self._check(solution), SCIP_RESULT.INFEASIBLE)

    def _guarded(self, callback: Callable[[], Any], otherwise: Any) -> _Answer:
        try:
            if self.error is None and not self.rescaled:
                return {"result": callback()}
        except BaseException as error:
            self.error = error
        self.model.interruptSolve()
        return {"result": otherwise}

    def _separate(self) -> Any:
        self._proof.prove(self._lower_bound())
        if self.model.getNTotalNodes() >= self._next_turn:
            self._next_turn *= 2
            self._improve()
        self._catch_up()
        if self._pool:
            pool, self._pool = self._pool, Rows.join()
            for row in self._native(pool):
                self.model.addPoolCut(row)
        point = self._lp_point()
        cuts = self._separation.chosen(self._separation.cuts(point), point)
        return self._add(cuts, force=False) if cuts else SCIP_RESULT.DIDNOTFIND

    def _enforce(self) -> Any:
        if rows := self._proof.judge(self._lp_point()):
            outcome = self._add(rows, force=True)
        else:
            outcome = SCIP_RESULT.FEASIBLE
        self._proof.prove(self._lower_bound())
        self._catch_up()
        return outcome

    def _check(self, solution: Any) -> Any:
        point = self._point([self.model.getSolVal(solution, each) for each in self._originals])
        # SCIP may ask about a point that another of its handlers has refused already.
        model = self._proof.model
        fractional = np.abs(point - np.rint(point))[model.integer].max(initial=0) > 1e-5
        broken = any((rows.violation(point) > 1e-3).any() for rows in model.families.values())
        refused = fractional or broken or self._proof.judge(point)
        return SCIP_RESULT.INFEASIBLE if refused else SCIP_RESULT.FEASIBLE

    def _catch_up(self) -> None:
        """Tell SCIP what the proof knows."""
        self.rescaled = self._proof.rescale()
        if self.rescaled or self._proof.should_stop:
            self.model.interruptSolve()
        elif self._proof.limit < self.model.getObjlimit():
            self.model.setObjlimit(self._proof.limit)

    def _lower_bound(self) -> float:
        bound = self.model.getDualbound()
        return -math.inf if self.model.isInfinity(abs(bound)) else bound

    def _lp_point(self) -> Vector:
        return self._point(list(map(Variable.getLPSol, self._variables)))

    def _point(self, values: list[float]) -> Vector:
        point = self._proof.model.lower.copy()
        point[self._columns] = values
        return point

    def _add(self, rows: Rows, force: bool) -> Any:
        hopeless = False
        for row in self._native(rows):
            hopeless |= self.model.addCut(row, force)
            self.model.addPoolCut(row)
        return SCIP_RESULT.CUTOFF if hopeless else SCIP_RESULT.SEPARATED

    def _native(self, rows: Rows) -> Any:
        """Each row as SCIP's, for as long as the loop over them stays with it."""
        scip, variables, add = self.model, self._variables, self.model.addVarToRow
        infinity = scip.infinity()
        for columns, values, lower, upper in rows.over(self._columns, self._proof.model.lower):
            row = scip.createEmptyRowUnspec(
                "cut", max(lower, -infinity), min(upper, infinity), False
            )
            scip.cacheRowExtensions(row)
            for column, value in zip(columns, values, strict=True):
                add(row, variables[column], value)
            scip.flushRowExtensions(row)
            yield row
            scip.releaseRow(row)
