"""Cuts that every tour through one node of each set obeys. They serve both formulations."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports

if TYPE_CHECKING:
    from tourkit.linear import Rows, Vector
    from tourkit_clustered.exact.models import SetModel

with lazy_imports():
    from tourkit_clustered.exact import cuts

_SOURCE = "Fischetti, Salazar and Toth 1997"


@component("subtour", problems=["clustered"], source=_SOURCE)
class Subtour:
    """A tour crosses every border that parts two visited nodes. The search is exact."""

    def separate(self, model: SetModel, point: Vector, run: Run) -> Rows:
        return cuts.subtours(model, point)


@component("fan", problems=["clustered"], source=_SOURCE)
class Fan:
    """A visited node has at most one link to any set: the shortest of the subtour cuts."""

    def separate(self, model: SetModel, point: Vector, run: Run) -> Rows:
        return cuts.fans(model, point)
