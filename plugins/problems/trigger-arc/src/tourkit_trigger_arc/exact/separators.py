"""Cuts that every tour obeys. They serve both formulations."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports

if TYPE_CHECKING:
    from tourkit.linear import Rows, Vector
    from tourkit_trigger_arc.exact.models import ArcModel

with lazy_imports():
    from tourkit_trigger_arc.exact import subtours


@component("subtour", problems=["trigger_arc"], source="Dantzig, Fulkerson and Johnson 1954")
class Subtour:
    """A tour leaves every set of nodes. The search, by minimum cuts, is exact."""

    def separate(self, model: ArcModel, point: Vector, run: Run) -> Rows:
        return subtours.find(model, point).violated(point)


@component("last_trigger", problems=["trigger_arc"], source="Cerrone et al. 2025")
class LastTrigger:
    """No other trigger of a target is driven between an active trigger and that target."""

    def separate(self, model: ArcModel, point: Vector, run: Run) -> Rows:
        return model.last_trigger_rows(point)


@component("transitivity", problems=["trigger_arc"], source="Sarin, Sherali and Bhootra 2005")
class Transitivity:
    """No three nodes each come before the next. Only `ordering` has such rows."""

    def separate(self, model: ArcModel, point: Vector, run: Run) -> Rows:
        return model.transitivity_rows(point)
