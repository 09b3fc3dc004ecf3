"""Which separators are asked, and at which point."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.linear import Ledger, Rows, Vector

if TYPE_CHECKING:
    from tourkit.plugin import Solution
    from tourkit_branch_and_cut._stage import BranchAndCut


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

    def cuts(self, point: Vector) -> Rows:
        """A solution obeys every cut, so one that cuts off the blend cuts off the point too."""
        blend = self._stage.blend
        if blend and (incumbent := self.incumbent()) is not None:
            deep = self._ask(blend * incumbent + (1 - blend) * point)
            if deep:
                return deep
        return self._ask(point)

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
