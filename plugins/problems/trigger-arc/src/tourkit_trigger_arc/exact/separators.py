"""Cuts that every tour obeys. They serve both formulations."""

from __future__ import annotations

from typing import TYPE_CHECKING

import tourkit_graph as graph
from tourkit.plugin import Run, component, lazy_imports

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Rows, Vector
    from tourkit_trigger_arc.exact.models import ArcModel

with lazy_imports():
    from tourkit_trigger_arc.exact import models


class _OwnSeparator:
    """The base of the cuts that need this package's own variables."""

    def unsupported_model(self, model: LinearModel) -> str | None:
        return (
            None
            if isinstance(model, models.ArcModel)
            else "it needs the model of cerrone or ordering"
        )


@component("subtour", problems=["trigger_arc"], source="Dantzig, Fulkerson and Johnson 1954")
class Subtour(graph.Subtour):
    """A tour leaves every set of nodes. The search, by minimum cuts, is exact."""


@component("last_trigger", problems=["trigger_arc"], source="Cerrone et al. 2025")
class LastTrigger(_OwnSeparator):
    """No other trigger of a target is driven between an active trigger and that target."""

    def separate(self, model: ArcModel, point: Vector, run: Run) -> Rows:
        return model.last_trigger_rows(point)


@component("transitivity", problems=["trigger_arc"], source="Sarin, Sherali and Bhootra 2005")
class Transitivity(_OwnSeparator):
    """No three nodes each come before the next. Only `ordering` has such rows."""

    def separate(self, model: ArcModel, point: Vector, run: Run) -> Rows:
        return model.transitivity_rows(point)
