"""Which separators are asked, and at which point."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit.linear import Proof, Rows, Vector
from tourkit.plugin import blame, lazy_imports

if TYPE_CHECKING:
    from tourkit.plugin import Solution
    from tourkit_branch_and_cut._stage import BranchAndCut

with lazy_imports():
    from tourkit_branch_and_cut import _zero_half

_MOST_CUTS = 200
_ALIKE = 0.7
"""The cosine from which on two cuts count as one."""


class Separation:
    def __init__(self, stage: BranchAndCut, proof: Proof) -> None:
        self._stage, self._proof = stage, proof
        self._first = 0
        self._most = max(_MOST_CUTS, sum(map(len, proof.model.families.values())) // 2)
        self._sums = _zero_half.ZeroHalf(proof.model) if stage.zero_half else None
        self._encoded: Solution | None = None
        self._incumbent: Vector | None = None

    def incumbent(self) -> Vector | None:
        """The point of the run's best solution, if the model has it."""
        if (best := self._proof.run.best) is not None and best is not self._encoded:
            self._encoded, self._incumbent = best, self._proof.model.encode(best)
        return self._incumbent

    def is_whole(self, point: Vector) -> bool:
        values = point[(point != 0) & self._proof.model.integer]
        return bool(np.abs(values - np.rint(values)).max(initial=0) < 1e-6)

    def cuts(self, point: Vector) -> Rows:
        """A solution obeys every cut, so one that cuts off the blend cuts off the point too."""
        model, run, blend = self._proof.model, self._proof.run, self._stage.blend
        if self._stage.lean and self.is_whole(point):
            with blame(f"repairing a point of {type(model).__name__}"):
                run.offer(model.repair(np.where(model.integer, np.rint(point), point), run))
        if blend and (incumbent := self.incumbent()) is not None:
            deep = self._ask(blend * incumbent + (1 - blend) * point)
            if deep:
                return deep
        cuts = self._ask(point)
        if self._sums is None or len(cuts) > self._most // 4:
            return cuts
        return Rows.join([cuts, self._sums.separate(point, run.rng)])

    def chosen(self, cuts: Rows, point: Vector) -> Rows:
        """The cuts to add to the LP."""
        cuts = self._diverse(cuts, point)
        if self._sums is not None:
            self._sums.remember(cuts)
        return cuts

    def _diverse(self, cuts: Rows, point: Vector) -> Rows:
        """The deepest cuts, but none that looks like a deeper one where the point is fractional."""
        if len(cuts) < 2:
            return cuts
        model = self._proof.model
        loose = np.flatnonzero((model.lower + 1e-6 < point) & (point < model.upper - 1e-6))
        if len(loose) == 0:
            return cuts.violated(point, self._most)
        seen, is_open = cuts.over(loose, point), np.ones(len(cuts), bool)
        lengths = np.sqrt(np.bincount(seen.owners, seen.values**2, len(cuts))) + 1e-9
        units = seen.values / lengths[seen.owners]
        holders = Rows.from_entries(len(loose), seen.columns, seen.owners, units)
        taken: list[int] = []
        for cut in np.argsort(-cuts.violation(point) / lengths, kind="stable").tolist():
            if is_open[cut] and len(taken) < self._most:
                taken.append(cut)
                entries = slice(seen.starts[cut], seen.starts[cut + 1])
                is_open &= (
                    _combined(holders, seen.columns[entries], units[entries], len(cuts)) < _ALIKE
                )
        return cuts[np.array(taken)]

    def _ask(self, point: Vector) -> Rows:
        separators, strategy = self._stage.separators, self._stage.strategy
        if strategy == "all":
            return Rows.join(self._proof.separate(each, point) for each in separators)
        for turn in range(len(separators)):
            index = (self._first + turn) % len(separators)
            if rows := self._proof.separate(separators[index], point):
                self._first = index if strategy == "cycle" else 0
                return rows
        return Rows.join()


def _combined(rows: Rows, chosen: NDArray[Any], weights: Vector, width: int) -> Vector:
    """The weighted sum of some rows, as a dense one."""
    firsts = rows.starts[chosen]
    lengths = rows.starts[chosen + 1] - firsts
    ends = lengths.cumsum()
    entries = (firsts + lengths - ends).repeat(lengths) + np.arange(lengths.sum())
    terms = rows.values[entries] * weights.repeat(lengths)
    return np.asarray(np.bincount(rows.columns[entries], terms, width), np.float64)
