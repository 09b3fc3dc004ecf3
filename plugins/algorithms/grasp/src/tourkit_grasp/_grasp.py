import math
from collections.abc import Sequence
from typing import Any

from attrs import evolve

from tourkit.plugin import Constructor, Neighborhood, Run, blame, component, param

_ALPHA = 0.3
_PATIENCE = 100


@component("grasp", source="Feo and Resende 1995; Prais and Ribeiro 2000")
class Grasp:
    """Construct a solution with some randomness and descend; again and again.

    With several `alphas` and an `update` it is reactive: each value is drawn with a weight of the
    best cost over the mean cost that it has led to. With neither `iterations` nor `patience`, it
    fills the time limit if it is the last stage, and else has the patience of 100 iterations.
    """

    constructor: Constructor = param("default", "What makes each start.")
    descent: Neighborhood = param("descent", "The local search.")
    alphas: tuple[float, ...] = param(
        (), "Values for the constructor's `alpha`. By default its own, or 0.3 for 0.", low=0, high=1
    )
    update: int | None = param(None, "Weigh the alphas anew after so many iterations.", low=1)
    iterations: int | None = param(None, "Stop after so many iterations.", low=1)
    patience: int | None = param(None, "Stop after so many without a better solution.", low=1)

    def __attrs_post_init__(self) -> None:
        if self.alphas and not hasattr(self.constructor, "alpha"):
            raise ValueError(f"{self.constructor} has no alpha to vary")

    def apply(self, run: Run) -> None:
        constructors = self._constructors()
        wheel, stale, done = _Wheel(len(constructors)), 0, 0
        patience = self.patience or math.inf
        if self.iterations is None and self.patience is None and not run.fills_time:
            patience = _PATIENCE
        while done != self.iterations and stale < patience and (done == 0 or not run.should_stop):
            choice = run.rng.choice(len(constructors), p=wheel.chances) if self.alphas[1:] else 0
            cost = self._iterate(constructors[choice], run)
            done, stale = done + 1, 0 if cost < wheel.best else stale + 1
            wheel.note(choice, cost)
            if self.update and done % self.update == 0:
                wheel.reweigh()

    def _constructors(self) -> Sequence[Constructor]:
        given: Any = self.constructor
        if not hasattr(given, "alpha"):
            return [given]
        return [evolve(given, alpha=alpha) for alpha in self.alphas or [given.alpha or _ALPHA]]

    def _iterate(self, constructor: Constructor, run: Run) -> float:
        """The cost of a new local optimum, or `inf` if there was no start."""
        with blame(constructor):
            start = constructor.construct(run.problem, run)
        if start is None:
            return math.inf
        run.offer(start)
        state = run.problem.state(start)
        with blame(self.descent):
            self.descent.descend(state, run)
        if run.best is None or state.cost < run.best.cost + 1e-9 * abs(run.best.cost):
            run.offer(state.solution())
        return state.cost


class _Wheel:
    """The chance of each constructor, from the costs that it has led to."""

    def __init__(self, size: int) -> None:
        self.chances = [1 / size] * size
        self.best = math.inf
        self._totals, self._uses = [0.0] * size, [0] * size

    def note(self, choice: int, cost: float) -> None:
        if cost < math.inf:
            self._totals[choice] += cost
            self._uses[choice] += 1
            self.best = min(self.best, cost)

    def reweigh(self) -> None:
        # For positive costs this is best / mean. What has no mean yet gets the full weight.
        unit = abs(self.best) or 1
        weights = [
            unit / (unit + total / uses - self.best) if uses else 1.0
            for total, uses in zip(self._totals, self._uses, strict=True)
        ]
        self.chances = [weight / sum(weights) for weight in weights]
