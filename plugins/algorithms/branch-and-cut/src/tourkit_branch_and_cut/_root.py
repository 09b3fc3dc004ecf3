"""The root: cutting planes over a small core of columns, with the others priced.

Each bound comes from the multipliers alone, over all columns, so it holds however roughly the LP
was solved. A variable that cannot leave its bound without lifting that past the limit is fixed.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import LP
from pyscipopt.scip import PY_SCIP_LPPARAM as SCIP_LPPARAM

from tourkit.linear import Proof, Rows, Vector
from tourkit_branch_and_cut._separation import Separation

_CORE_A_ROW = 5
_OLDEST = 2
"""A cut leaves the LP after so many rounds without a multiplier."""
_WINDOW, _HEADWAY = 8, 0.02
"""The root ends when so many rounds close less than this share of the gap."""
_POOL_ENTRIES = 1_000_000
_PIVOTS_A_CALL = 1000
_BASIC, _DEVEX = 1, 6


class Root:
    def __init__(self, proof: Proof, separation: Separation, incumbent: Vector) -> None:
        self._proof, self._separation = proof, separation
        self._model = model = proof.model
        self._rows = model.rows()
        self._written = len(self._rows)
        self._ages = np.zeros(self._written, int)
        self._pool = Rows.join()
        self.core = np.zeros(0, int)
        """The LP's columns. Each says how far its variable lies above its lower bound."""
        self._lp = LP()
        self._lp.setIntParam(SCIP_LPPARAM.LPITLIM, _PIVOTS_A_CALL)
        self._lp.setIntParam(SCIP_LPPARAM.SCALING, 0)
        self._lp.setIntParam(SCIP_LPPARAM.PRESOLVING, 0)
        self._lp.setIntParam(SCIP_LPPARAM.PRICING, _DEVEX)
        self._add_to_lp(self._rows)
        self._widen(np.union1d(np.flatnonzero(incumbent != model.lower), self._cheapest()))

    def cuts(self) -> tuple[Rows, Rows]:
        """The cuts that bind, and the others."""
        return self._rows[np.arange(self._written, len(self._rows))], self._pool

    def tighten(self) -> None:
        """Cut while it pays, and narrow the model."""
        proof, values = self._proof, []
        while not proof.should_stop:
            if (point := self._solve()) is None:
                free = np.flatnonzero(self._model.lower < self._model.upper)
                if len(outside := np.setdiff1d(free, self.core)) == 0 or proof.should_stop:
                    break
                self._widen(outside[np.argsort(proof.costs[outside])[: len(self.core) + 1]])
                continue
            value, duals = float(proof.costs @ point), self._duals()
            if self._price(duals):
                continue
            values.append(value)
            proof.run.log(
                f"root: bound {proof.bound}, {len(self._rows) - self._written} cuts, "
                f"{len(self.core)} of "
                f"{(self._model.lower < self._model.upper).sum()} free columns in the core"
            )
            self._retire(duals)
            gain = value - values[-_WINDOW - 1] if len(values) > _WINDOW else math.inf
            if proof.should_stop or gain <= _HEADWAY * (proof.limit - value):
                break
            if not (cuts := self._separate(point) or self._separate(point)):
                break
            self._rows = Rows.join([self._rows, cuts])
            self._ages = np.concatenate([self._ages, np.zeros(len(cuts), int)])
            self._add_to_lp(cuts)

    def _cheapest(self) -> NDArray[Any]:
        """The cheapest few columns of each row."""
        rows = self._rows
        order = np.lexsort((self._proof.costs[rows.columns], rows.owners))
        return rows.columns[order[np.arange(len(order)) - rows.starts[rows.owners] < _CORE_A_ROW]]

    def _solve(self) -> Vector | None:
        """The LP's optimum, or None if it has none or the run stops first."""
        while True:
            try:
                self._lp.solve()
            except Exception:  # PySCIPOpt has no narrower class for an LP in numerical trouble.
                return None
            if self._lp.isOptimal():
                break
            if self._lp.getNIterations() < _PIVOTS_A_CALL or self._proof.should_stop:
                return None
        point = self._model.lower.copy()
        point[self.core] += np.maximum(self._lp.getPrimal(), 0)
        return point

    def _duals(self) -> Vector:
        duals = np.array(self._lp.getDual())
        duals[np.isinf(np.where(duals > 0, self._rows.lower, self._rows.upper))] = 0
        return duals

    def _price(self, duals: Vector) -> bool:
        """Report the bound, fix what it rules out, and say whether the core had to grow."""
        proof, model = self._proof, self._model
        reduced, bound = self._rows.dualized(duals, proof.costs)
        bound += float(reduced @ np.where(reduced > 0, model.lower, model.upper))
        proof.prove(bound)
        useless = model.integer & (reduced > proof.limit - bound) & (model.lower < model.upper)
        if useless.any() and bound < proof.limit:
            model.upper = np.where(useless, model.lower, model.upper)
            for column in np.flatnonzero(useless[self.core]).tolist():
                self._lp.chgBound(column, 0, 0)
        wanted = (reduced < -1e-6) & (model.lower < model.upper)
        wanted[self.core] = False
        entering = np.flatnonzero(wanted)
        self._widen(entering[np.argsort(reduced[entering])[: max(self._written, 100)]])
        return len(entering) > 0

    def _separate(self, point: Vector) -> Rows:
        cuts = Rows.join([self._pool.violated(point), self._separation.cuts(point)])
        if not cuts and self._separation.is_whole(point):
            return self._proof.judge(point)
        return self._separation.chosen(cuts, point)

    def _retire(self, duals: Vector) -> None:
        """Move to the pool the cuts that have long been slack."""
        self._ages = np.where(duals != 0, 0, self._ages + 1)
        self._ages[: self._written] = 0
        old = (self._ages >= _OLDEST) & (np.array(self._lp.getBase()[1]) == _BASIC)
        for row in np.flatnonzero(old)[::-1].tolist():
            self._lp.delRows(row, row)
        pool = Rows.join([self._rows[old], self._pool])
        self._pool = pool[pool.starts[1:] <= _POOL_ENTRIES]
        self._rows, self._ages = self._rows[~old], self._ages[~old]

    def _add_to_lp(self, rows: Rows) -> None:
        at_rest, infinity = rows.activity(self._model.lower), self._lp.infinity()
        in_core = rows.over(self.core, self._model.lower)
        self._lp.addRows(
            [list(zip(columns, values, strict=True)) for columns, values, _, _ in in_core],
            np.maximum(rows.lower - at_rest, -infinity).tolist(),
            np.minimum(rows.upper - at_rest, infinity).tolist(),
        )

    def _widen(self, columns: NDArray[Any]) -> None:
        if len(columns) == 0:
            return
        rows, model = self._rows.over(columns, self._model.lower), self._model
        entries = Rows.from_entries(len(columns), rows.columns, rows.owners, rows.values)
        self._lp.addCols(
            [list(zip(owners, values, strict=True)) for owners, values, _, _ in entries],
            self._proof.costs[columns].tolist(),
            [0.0] * len(columns),
            (model.upper - model.lower)[columns].tolist(),
        )
        self.core = np.concatenate([self.core, columns])
