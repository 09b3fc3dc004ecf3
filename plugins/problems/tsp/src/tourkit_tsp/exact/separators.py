"""Cuts that every tour obeys. They serve any formulation, directed or not."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports, param

if TYPE_CHECKING:
    from tourkit.linear import Rows, Vector
    from tourkit_tsp.exact.models import TourModel

with lazy_imports():
    from tourkit_graph.linear import _blossoms, _combs, _subtours


@component("subtour", problems=["tsp"], source="Dantzig, Fulkerson and Johnson 1954")
class Subtour:
    """A tour enters and leaves every set of nodes. The search, by minimum cuts, is exact."""

    sparse: bool = param(
        True,
        "Write a row over the set's border where that is shorter. Rows over the edges inside "
        "make a slower LP, but a solver can derive zero-half cuts from them.",
    )

    def separate(self, model: TourModel, point: Vector, run: Run) -> Rows:
        _subtours.find(model.support(point), model.found)
        return model.rows_found(self.sparse).violated(point)


@component("blossom", problems=["tsp"], source="Letchford, Reinelt and Theis 2008")
class Blossom:
    """A tour that uses an odd number of edges out of a set needs one more. The search is exact."""

    def separate(self, model: TourModel, point: Vector, run: Run) -> Rows:
        _blossoms.find(model.support(point), model.found)
        return model.rows_found().violated(point)


@component("comb", problems=["tsp"], source="Grötschel and Padberg 1979")
class Comb:
    """Blossoms whose teeth are sets of nodes, found by shrinking sets that are left just once."""

    tries: int = param(2, "How many random sequences of shrinking to try.", low=0, high=1000)

    def separate(self, model: TourModel, point: Vector, run: Run) -> Rows:
        _combs.find(model.support(point), model.combs, model.found, self.tries, run.rng)
        return model.rows_found().violated(point)
