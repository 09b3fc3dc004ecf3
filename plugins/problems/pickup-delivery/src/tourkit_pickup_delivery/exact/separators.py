"""Cuts that every route obeys. They serve the model with edges and the one with arcs."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import tourkit_graph as graph
from tourkit.plugin import Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Rows, Vector
    from tourkit_graph.linear import EdgeModel
    from tourkit_pickup_delivery.exact.model import RouteModel

with lazy_imports():
    from tourkit import jit
    from tourkit_pickup_delivery.exact import model as models
    from tourkit_pickup_delivery.exact.cuts import blossoms, borders, lifting, matching, pi_sigma

_PROBLEMS = ["pickup_delivery"]
_RULAND, _BALAS = "Ruland and Rodin 1997", "Balas, Fischetti and Pulleyblank 1995"


class _OwnSeparator:
    """The base of the cuts that need this package's own variables."""

    def unsupported_model(self, model: LinearModel) -> str | None:
        return None if isinstance(model, models.RouteModel) else "it needs the model of dfj"


@component("subtour", problems=_PROBLEMS, source="Dantzig, Fulkerson and Johnson 1954")
class Subtour(graph.Subtour):
    """A route enters and leaves every set of stops. The search, by minimum cuts, is exact."""


@component("precedence", problems=_PROBLEMS, source=_RULAND)
class Precedence(_OwnSeparator):
    """A route that starts on a delivery's side of a border must fetch its pickup from the other."""

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        return model.cuts(point, borders.precedences)


@component("blossom", problems=_PROBLEMS, source="Applegate, Bixby, Chvátal and Cook 2006")
class Blossom(graph.EdgeSeparator):
    """A route that uses an odd number of links out of a block of fractional ones needs one more."""

    epsilon: float = param(0.3, "A link this far from 0 and 1 is fractional.", low=0.001, high=0.5)

    def separate(self, model: EdgeModel, point: Vector, run: Run) -> Rows:
        if isinstance(model, models.RouteModel):
            return model.cuts(point, partial(blossoms.blossoms, epsilon=self.epsilon))
        return graph.Blossom().separate(model, point, run)


@component("pi_sigma", problems=_PROBLEMS, source=_BALAS)
class PiSigma(_OwnSeparator):
    """A route does not leave a set for good at one of its pickups, or first come at a delivery.

    The sets are grown greedily from each stop.
    """

    noise: float = param(0.2, "How much chance adds to a stop's merit, at most.", low=0, high=10)
    deepening: bool = param(True, "Keep a cut only if it is more violated than all before it.")

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        settings = jit.Random(state=run.new_seed()), self.noise, self.deepening
        return model.cuts(point, lambda support, cuts: pi_sigma.pi_sigma(support, cuts, *settings))


@component("lifted_subtour", problems=_PROBLEMS, source="Dumitrescu et al. 2010")
class LiftedSubtour(_OwnSeparator):
    """A link from a pickup in a set to a delivery that waits for the set means one more visit."""

    mirrored: bool = param(False, "Also with the roles of pickups and deliveries exchanged.")

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        find = lifting.lifted_subtours
        return model.cuts(point, lambda support, cuts: find(support, cuts, self.mirrored))


@component("generalized_order", problems=_PROBLEMS, source=_RULAND)
class GeneralizedOrder(_OwnSeparator):
    """Of two sets that each hold a pickup for the other, one is visited twice."""

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        return model.cuts(point, borders.generalized_orders)


@component("order_matching", problems=_PROBLEMS, source=f"{_RULAND}; Dumitrescu et al. 2010")
class OrderMatching(_OwnSeparator):
    """Each link from a pickup in a set straight to its delivery outside needs a way in."""

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        return model.cuts(point, matching.order_matchings)


@component("detour", problems=_PROBLEMS, source=_BALAS)
class Detour(_OwnSeparator):
    """The way to a pickup avoids its delivery, and the way on from that avoids the pickup."""

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        return model.cuts(point, borders.detours)
