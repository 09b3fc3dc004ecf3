"""A pool of cuts from the root, and then the search."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from tourkit.jit import Floats, SingleTable
from tourkit.linear import PROOF_TOLERANCE, Rows
from tourkit.plugin import Run, blame
from tourkit_pickup_delivery.exact import search as searching
from tourkit_pickup_delivery.exact.model import RouteModel
from tourkit_pickup_delivery.exact.prefixes import new_prefix
from tourkit_pickup_delivery.exact.relaxation import Pace, Relaxation, ascend, new_relaxation
from tourkit_pickup_delivery.stops import START

if TYPE_CHECKING:
    from tourkit_pickup_delivery.exact.stages import DynamicProgramming

_CUTS_A_ROUND, _MOST_ROUNDS = 25, 60
_WINDOW, _HEADWAY = 10, 0.004
"""The rounds end when so many close less than this share of the gap."""
_SLACK, _TRACE = 1.0, 0.02
"""A cut without a multiplier is kept up to this slack. A link used less than this is unused."""


def prove(stage: DynamicProgramming, run: Run) -> None:
    problem: Any = run.problem
    proof = _Proof(RouteModel(problem.stops, not problem.costs.symmetric), run)
    if len(problem.stops.precedences.jobs) == 0:
        run.offer(problem.stops.solution(problem.stops.plain_order()))
    elif not (proof.fill_pool(stage.separators) or proof.search(stage.iterations)):
        return
    if run.best is None:
        run.prove_infeasible("no order of the stops has all its arcs")
    else:
        run.offer_bound(run.best.cost)


class _Proof:
    def __init__(self, model: RouteModel, run: Run) -> None:
        self._model, self._run = model, run
        self._rows, self._sides = self._dense(model.rows())
        self._equations, self._multipliers = len(self._sides), np.zeros(len(self._sides))
        self._costs = np.append(model.costs, math.inf)[model.column]
        self._is_whole = bool((model.costs == np.rint(model.costs)).all())
        self._dearest = np.where(self._costs < math.inf, np.abs(self._costs), 0).max(axis=1).sum()

    def fill_pool(self, separators: tuple[Any, ...]) -> bool:
        """Cut off the mean of the trees while that pays. Say whether the bound is a proof."""
        run, values = self._run, []
        pace = Pace(iterations=12 * len(self._costs), stride=0.1, patience=20, turn=0.1)
        for _ in range(_MOST_ROUNDS):
            if run.should_stop:
                break
            bounds = self._relaxation()
            values.append(value := ascend(bounds, pace, 0, START, 0.0))
            if value > bounds.limit:
                return True
            run.offer_bound(math.ceil(value) if self._is_whole else value)
            point, self._multipliers = bounds.usage[:-1], bounds.multipliers[0]
            self._keep((self._multipliers != 0) | (self._rows @ point - self._sides < _SLACK))
            gain = value - values[-_WINDOW - 1] if len(values) > _WINDOW else math.inf
            if gain < _HEADWAY * (bounds.limit - value) or not self._cut(separators, point):
                break
        run.log(f"root: bound {run.bound}, {len(self._sides) - self._equations} cuts")
        return False

    def search(self, iterations: int) -> bool:
        """Say whether it has seen every state that could lead to a better route."""
        run, bounds = self._run, self._relaxation()
        bounds.usage = np.zeros(0)
        pace = Pace(iterations=iterations, stride=0.4, patience=3, turn=0.25)
        search = searching.new_search(bounds, new_prefix(bounds.precedences, self._costs), pace)
        for steps in run.batches():
            searching.explore(search, steps)
            if search.has_found:
                run.offer(self._model.stops.solution(search.found))
                bounds.limit, search.has_found = self._limit(), False
            if search.depth < 0:
                break
        run.log(f"{search.states} states bounded")
        return search.depth < 0

    def _limit(self) -> float:
        if (best := self._run.best) is None:
            return 2 * float(self._dearest) + 1
        return best.cost - (1 if self._is_whole else PROOF_TOLERANCE * abs(best.cost))

    def _relaxation(self) -> Relaxation:
        model = self._model
        bounds = new_relaxation(
            model.stops.precedences, model.column, model.costs, self._rows, self._sides
        )
        bounds.equations, bounds.limit = self._equations, self._limit()
        bounds.multipliers[0] = self._multipliers
        return bounds

    def _cut(self, separators: tuple[Any, ...], usage: Floats) -> bool:
        point, before = np.where(usage < _TRACE, 0, usage), len(self._sides)
        for separator in separators:
            with blame(separator):
                cuts = separator.separate(self._model, point, self._run)
            rows, sides = self._dense(cuts.violated(point, _CUTS_A_ROUND))
            self._rows, self._sides = np.vstack([self._rows, rows]), np.append(self._sides, sides)
        self._multipliers = np.pad(self._multipliers, (0, len(self._sides) - before))
        firsts = {row.tobytes(): at for at, row in reversed(list(enumerate(self._rows)))}
        self._keep(np.isin(np.arange(len(self._sides)), list(firsts.values())))
        return len(self._sides) > before

    def _keep(self, chosen: Any) -> None:
        chosen[: self._equations] = True
        self._rows, self._sides = self._rows[chosen], self._sides[chosen]
        self._multipliers = self._multipliers[chosen]

    def _dense(self, rows: Rows) -> tuple[SingleTable, Floats]:
        """The rows with their lower sides. One that has none is turned round."""
        signs = np.where(rows.lower > -math.inf, 1, -1)
        table = np.zeros((len(rows), len(self._model.costs)), np.float32)
        table[rows.owners, rows.columns] = rows.values * signs[rows.owners]
        return table, np.where(signs > 0, rows.lower, -rows.upper)
