"""Cuts that every cycle obeys. They serve any `EdgeModel`, of any problem."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit.linear import LinearModel, Rows, Vector
    from tourkit_graph.linear import EdgeModel

with lazy_imports():
    from tourkit_graph import linear
    from tourkit_graph.linear import _separation


class EdgeSeparator:
    """The base of a separator for any `EdgeModel`. Other models are refused before the run."""

    def unsupported_model(self, model: LinearModel) -> str | None:
        if isinstance(model, linear.EdgeModel) and model.node_count:
            return None
        return "it needs a tourkit_graph.linear.EdgeModel that has declared its edges or arcs"


@component("subtour", source="Dantzig, Fulkerson and Johnson 1954")
class Subtour(EdgeSeparator):
    """A tour crosses twice each border between nodes that it visits. The search is exact."""

    sparse: bool = param(
        True,
        "Write a row over the set's border where that is shorter. Rows over the edges inside "
        "make a slower LP, but a solver can derive zero-half cuts from them.",
    )

    def separate(self, model: EdgeModel, point: Vector, run: Run) -> Rows:
        return _separation.subtours(model, point, self.sparse)


@component("blossom", source="Letchford, Reinelt and Theis 2008")
class Blossom(EdgeSeparator):
    """A tour that uses an odd number of edges out of a set needs one more. The search is exact."""

    def separate(self, model: EdgeModel, point: Vector, run: Run) -> Rows:
        return _separation.blossoms(model, point)


@component("comb", source="Grötschel and Padberg 1979")
class Comb(EdgeSeparator):
    """Blossoms whose teeth are sets of nodes, found by shrinking sets that are left just once.

    In a model with optional nodes it finds only blossoms.
    """

    tries: int = param(2, "How many random sequences of shrinking to try.", low=0, high=1000)

    def separate(self, model: EdgeModel, point: Vector, run: Run) -> Rows:
        return _separation.combs(model, point, self.tries, run.rng)
