"""Linear models of the problem."""

from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports
from tourkit_trigger_arc.exact.separators import LastTrigger, Subtour, Transitivity
from tourkit_trigger_arc.problem import TriggerArc

with lazy_imports():
    from tourkit import linear
    from tourkit_trigger_arc.exact import models


@component("cerrone", problems=["trigger_arc"], source="Cerrone et al. 2025")
class Cerrone:
    """Ranks order the nodes, and the families `c6` to `c10` tie each relation to them.

    `c10` has a row for each pair of a target's relations, so it is lazy.
    """

    def unsupported(self, problem: TriggerArc) -> str | None:
        items = len(problem.network.costs) + len(problem.network.triggers)
        return linear.oversized(2 * items, 4 * items, 13 * items)

    def formulate(self, problem: TriggerArc, run: Run) -> models.CerroneModel:
        model = models.CerroneModel(problem)
        model.require_lazily("c10", LastTrigger())
        return model


@component("ordering", problems=["trigger_arc"], source="Sarin, Sherali and Bhootra 2005")
class Ordering:
    """A binary says which of two nodes comes first, and no row has a large constant.

    The triggers of a target that leave the same node share their rows.
    """

    def unsupported(self, problem: TriggerArc) -> str | None:
        items = problem.size**2 + len(problem.network.triggers)
        return linear.oversized(2 * items, 3 * items, 9 * items)

    def formulate(self, problem: TriggerArc, run: Run) -> models.OrderingModel:
        model = models.OrderingModel(problem)
        model.require_lazily("subtour", Subtour())
        model.require_lazily("transitivity", Transitivity())
        model.require_lazily("last_trigger", LastTrigger())
        return model
