"""Cuts that every solution obeys. They serve both formulations."""

from __future__ import annotations

from typing import TYPE_CHECKING

import tourkit_graph as graph
from tourkit.plugin import Run, component, lazy_imports

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Rows, Vector
    from tourkit_drone.exact.route_model import RouteModel

with lazy_imports():
    from tourkit_drone.exact import connectivity, route_model


@component("connectivity", problems=["drone"], source="Labbé et al. 2004")
class Connectivity:
    """The truck enters each set from which a node is served. Minimum cuts find all such sets."""

    def unsupported_model(self, model: LinearModel) -> str | None:
        is_own = isinstance(model, route_model.RouteModel)
        return None if is_own else "it needs the model of ring_star or drone_mtz"

    def separate(self, model: RouteModel, point: Vector, run: Run) -> Rows:
        return connectivity.find(model, point, run).violated(point)


@component("blossom", problems=["drone"], source="Letchford, Reinelt and Theis 2008")
class Blossom(graph.Blossom):
    """A truck that uses an odd number of edges out of a set needs one more."""
