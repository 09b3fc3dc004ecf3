"""Which separators are asked, and at which point."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from tourkit.linear import Ledger, Rows, Vector
from tourkit.plugin import blame

if TYPE_CHECKING:
    from tourkit.plugin import Solution
    from tourkit_branch_and_cut._stage import BranchAndCut

_MOST_CUTS = 200
_ALIKE = 0.7
"""The cosine from which on two cuts count as one."""
_LARGEST_TABLE = 10**7


class Separation:
    def __init__(self, stage: BranchAndCut, ledger: Ledger) -> None:
        self._stage, self._ledger = stage, ledger
        self._first = 0
        self._encoded: Solution | None = None
        self._incumbent: Vector | None = None

    def incumbent(self) -> Vector | None:
        """The point of the run's best solution, if the model has it."""
        if (best := self._ledger.run.best) is not None and best is not self._encoded:
            self._encoded, self._incumbent = best, self._ledger.model.encode(best)
        return self._incumbent

    def is_whole(self, point: Vector) -> bool:
        values = point[(point != 0) & self._ledger.model.integer]
        return bool(np.abs(values - np.rint(values)).max(initial=0) < 1e-6)

    def cuts(self, point: Vector) -> Rows:
        """A solution obeys every cut, so one that cuts off the blend cuts off the point too."""
        model, run, blend = self._ledger.model, self._ledger.run, self._stage.blend
        if self._stage.lean and self.is_whole(point):
            with blame(f"repairing a point of {type(model).__name__}"):
                run.offer(model.repair(np.where(model.integer, np.rint(point), point), run))
        if blend and (incumbent := self.incumbent()) is not None:
            deep = self._ask(blend * incumbent + (1 - blend) * point)
            if deep:
                return deep
        return self._ask(point)

    def chosen(self, cuts: Rows, point: Vector) -> Rows:
        """The deepest cuts, but none that looks like a deeper one where the point is fractional."""
        if len(cuts) < 2:
            return cuts
        model = self._ledger.model
        loose = np.flatnonzero((model.lower + 1e-6 < point) & (point < model.upper - 1e-6))
        if not 0 < len(loose) * len(cuts) <= _LARGEST_TABLE:
            return cuts.violated(point, _MOST_CUTS)
        seen, table = cuts.over(loose, point), np.zeros((len(cuts), len(loose)), np.float32)
        table[seen.owners, seen.columns] = seen.values
        lengths = np.maximum(np.linalg.norm(table, axis=1), 1e-6)
        table /= lengths[:, None]
        is_open = np.ones(len(cuts), bool)
        taken: list[int] = []
        for cut in np.argsort(-cuts.violation(point) / lengths, kind="stable").tolist():
            if is_open[cut] and len(taken) < _MOST_CUTS:
                taken.append(cut)
                held = np.flatnonzero(table[cut])
                is_open &= table[:, held] @ table[cut, held] < _ALIKE
        return cuts[np.array(taken)]

    def _ask(self, point: Vector) -> Rows:
        separators, strategy = self._stage.separators, self._stage.strategy
        if strategy == "all":
            return Rows.join(self._ledger.separate(each, point) for each in separators)
        for turn in range(len(separators)):
            index = (self._first + turn) % len(separators)
            if rows := self._ledger.separate(separators[index], point):
                self._first = index if strategy == "cycle" else 0
                return rows
        return Rows.join()
