"""The best point and the bound of a solve, kept so that no solver's tolerance can falsify them.

A solver sees costs scaled to a size that suits it, and its bounds count only up to a margin. It
has to search all that lies below `limit`. Where the margin hides the difference between two whole
costs, each solution inside it is costed exactly and then excluded by a row.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Protocol, runtime_checkable

import numpy as np

from tourkit._model.errors import PipelineError, PluginError, blame
from tourkit.linear._fit import refusal
from tourkit.linear._model import LinearModel, if_feasible
from tourkit.linear._rows import VIOLATED, Rows, Vector, least_terms

if TYPE_CHECKING:
    from tourkit._model.kinds import Separator
    from tourkit._running.run import Run

PROOF_TOLERANCE = 2e-10
"""With fractional costs, `optimal` means that no solution is cheaper by more than this share."""

_SCALED_BITS = 23
"""The best solution's objective is scaled to just under 2 to this power."""
_MARGIN = PROOF_TOLERANCE / 8
"""The share of the objective by which a solver's bound may be wrong."""
_DEAREST = 2.0**33


class Proof:
    """What is known of one model. Unless that is `derived`, the run hears of bounds too."""

    def __init__(self, model: LinearModel, run: Run) -> None:
        self.model, self.run = model, run
        self.point: Vector | None = None
        """The best point that the solver has found."""
        self.value = math.inf
        """The objective at that point."""
        self.bound = -math.inf
        """No point's objective is less. It is `inf` once the model is known to have none."""
        self.unbounded = False
        """Whether a solver found no least objective, which only a derived model may lack."""
        self.costs, self.scale = model.costs, 1.0
        """The objective as the solver should see it: without the offset, and times `scale`."""
        self._step = _common_step(model)
        sizes = np.abs(model.costs[model.costs != 0]) if model.costs.any() else np.ones(1)
        self._least_size = max(float(sizes.min()), -float(model.costs.min(initial=0)))
        self._doubt = math.inf
        self._rescale(self._size() if self._best() < math.inf else float(sizes.max()))
        # Even a search that is cut short at once has the bound that needs no rows.
        self.prove(float(least_terms(self.costs, model.lower, model.upper).sum()))

    @property
    def limit(self) -> float:
        """The scaled objective from which on no point is of interest."""
        if (best := self._best() - self.model.offset) == math.inf:
            return math.inf
        if self._step:
            exact = isinstance(best, int)
            steps = -(-best // self._step) if exact else math.ceil(best / self._step - 1e-6)
            return ((steps - 1) * self._step + self._margin()) * self.scale
        resolution = 0 if self.model.derived else PROOF_TOLERANCE * self._size()
        return (best - resolution + self._margin()) * self.scale

    @property
    def should_stop(self) -> bool:
        return self.run.should_stop or self.bound >= self._best()

    def rescale(self) -> bool:
        """Scale `costs` anew if a far better solution needs it, and say whether it did."""
        stale = self._best() < math.inf and self._size() < self._scaled_size / 4
        if stale := stale and 2 * self._margin() > (self._step or PROOF_TOLERANCE * self._size()):
            self._rescale(self._size())
        return stale

    def separate(self, separator: Separator, point: Vector) -> Rows:
        """The rows of a separator that a point breaks. A failure is blamed on the separator."""
        if reason := refusal(separator, self.model, type(self.model).__name__):
            raise PipelineError(reason)
        with blame(separator):
            rows = separator.separate(self.model, point, self.run)
            return rows if (broken := rows.violation(point) > VIOLATED).all() else rows[broken]

    def judge(self, point: Vector) -> Rows:
        """Take an integer point that obeys the written rows. Return any rows that forbid it.

        If the lazy families allow it, it is recorded, and its solution is offered to the run.
        """
        model = self.model
        rounded = np.where(model.integer, np.rint(point), point)
        if rows := Rows.join(self.separate(each, rounded) for each in model.lazy.values()):
            return rows
        if (value := model.offset + float(model.costs @ rounded)) < self.value:
            self.point, self.value = rounded, value
        with blame(f"decoding a point of {type(model).__name__}"):
            solution = model.decode(rounded)
        if solution is None and not model.derived:
            raise PluginError(f"{type(model).__name__} allows a point that is no solution")
        self.run.offer(if_feasible(solution, self.run) if model.derived else solution)
        if model.derived or (seen := float(self.costs @ point)) >= self.limit:
            return rows
        free = np.flatnonzero(model.integer & (model.lower < model.upper))
        if model.lower[free].any() or (model.upper[free] != 1).any():
            self._doubt = min(self._doubt, seen)
            return rows
        return Rows.from_entries(1, 0, free, 2 * rounded[free] - 1, upper=rounded[free].sum() - 1)

    def prove(self, scaled: float) -> None:
        """Take a solver's bound on the points that are left: `inf` if it has none below `limit`."""
        model, bound = self.model, self._best()
        scaled = min(scaled, self._doubt, self.limit)
        if scaled == -math.inf or math.isnan(scaled):
            return
        if scaled < self.limit or (model.derived and not self._step and scaled < math.inf):
            certain = scaled / self.scale - self._margin()
            if self._step:
                certain = math.ceil(certain / self._step - 1e-9) * self._step
            bound = min(bound, model.offset + certain)
        self.bound = max(self.bound, bound)
        if model.derived:
            return
        if bound == math.inf:
            self.run.prove_infeasible("its linear model has no integer point")
        self.run.offer_bound(bound)

    def note_unbounded(self) -> None:
        """Take a solver's word that the objective may fall without end, which proves nothing."""
        self.unbounded = True
        if not self.model.derived:
            raise PluginError(f"{type(self.model).__name__} has no least objective")

    def _best(self) -> float:
        if self.model.derived:
            return self.value
        return min(self.model.cutoff, math.inf if self.run.best is None else self.run.best.cost)

    def _size(self) -> float:
        """The size of the numbers that decide whether the best solution can be beaten."""
        best = self._best()
        rounding = 0 if self._step else 1e-4 * abs(best)
        return max(abs(best - self.model.offset), rounding, self._least_size)

    def _margin(self) -> float:
        return _MARGIN * max(self._scaled_size, self._size() if self._best() < math.inf else 0)

    def _rescale(self, size: float) -> None:
        self._scaled_size, self._doubt = size, math.inf
        self.scale = math.ldexp(1, min(_SCALED_BITS - math.frexp(size)[1], 1000))
        # Making a prohibitive cost less so keeps every bound valid, and the solver accurate.
        ceiling = np.where(self.model.integer & (self.model.lower >= 0), _DEAREST, np.inf)
        self.costs = np.minimum(self.model.costs * self.scale, ceiling)


def _common_step(model: LinearModel) -> int:
    """A whole number that divides the objective at every integer point, or else 0."""
    costs = model.costs
    if costs[~model.integer].any() or (costs != np.rint(costs)).any():
        return 0
    if np.abs(costs).max(initial=0) > 2**53:
        return int(isinstance(model.offset, int))
    return int(np.gcd.reduce(costs.astype(np.int64))) or 1


@runtime_checkable
class Solver(Protocol):
    """A stage that can also solve a model that another stage hands it."""

    def solve(self, model: LinearModel, run: Run) -> Proof:
        """Search until the model's optimum is proven, or until `run.should_stop`."""
