"""Cuts that every tour through one node of each set obeys. They serve both formulations."""

from __future__ import annotations

from typing import TYPE_CHECKING

import tourkit_graph as graph
from tourkit.plugin import Run, component, lazy_imports

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Rows, Vector
    from tourkit_clustered.exact.models import SetModel
    from tourkit_graph.linear import EdgeModel

with lazy_imports():
    from tourkit_clustered.exact import cuts, models

_SOURCE = "Fischetti, Salazar and Toth 1997"


@component("subtour", problems=["clustered"], source=_SOURCE)
class Subtour(graph.EdgeSeparator):
    """A tour crosses every border that parts two visited nodes. The search is exact."""

    def separate(self, model: EdgeModel, point: Vector, run: Run) -> Rows:
        if isinstance(model, models.SetModel):
            return cuts.subtours(model, point)
        return graph.Subtour().separate(model, point, run)


@component("fan", problems=["clustered"], source=_SOURCE)
class Fan:
    """A visited node has at most one link to any set: the shortest of the subtour cuts."""

    def unsupported_model(self, model: LinearModel) -> str | None:
        return None if isinstance(model, models.SetModel) else "it needs the model of dfj or mtz"

    def separate(self, model: SetModel, point: Vector, run: Run) -> Rows:
        return cuts.fans(model, point)
