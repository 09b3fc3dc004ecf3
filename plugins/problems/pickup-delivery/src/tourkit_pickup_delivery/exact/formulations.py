"""The route as a linear model, with rows on demand."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_pickup_delivery.exact.separators import Precedence, Subtour
from tourkit_pickup_delivery.problem import PickupDelivery

if TYPE_CHECKING:
    from tourkit.linear import LinearModel

with lazy_imports():
    from tourkit import linear
    from tourkit_pickup_delivery.exact import model as models


@component("dfj", problems=["pickup_delivery"], source="Ruland and Rodin 1997")
class Dfj:
    """Degree rows, and the lazy families `subtour` and `precedence`.

    The depot is split in two, and links that the order of stops rules out have no variable.
    """

    directed: bool = param(False, "A variable for each arc, even where the costs are symmetric.")

    def unsupported(self, problem: PickupDelivery) -> str | None:
        links = problem.size**2 // (1 if self._is_directed(problem) else 2)
        return linear.oversized(links, 2 * problem.size, 2 * links)

    def formulate(self, problem: PickupDelivery, run: Run) -> LinearModel | None:
        model = models.RouteModel(problem.stops, self._is_directed(problem))
        model.require_lazily("subtour", Subtour())
        model.require_lazily("precedence", Precedence())
        return model

    def _is_directed(self, problem: PickupDelivery) -> bool:
        return self.directed or not problem.costs.symmetric
