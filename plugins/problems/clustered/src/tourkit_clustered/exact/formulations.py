"""The tour as a linear model: strong with rows on demand, or compact and weak."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_clustered.exact.separators import Subtour
from tourkit_clustered.problem import Clustered

if TYPE_CHECKING:
    from tourkit.linear import LinearModel

with lazy_imports():
    from tourkit import linear
    from tourkit_clustered.exact import models

_ADVICE = "for a tour without proof, leave out --exact or run 'auto'"


@component("dfj", problems=["clustered"], source="Fischetti, Salazar and Toth 1997")
class Dfj:
    """Rows for degrees, sets and clusters, and a lazy family of generalized `subtour` rows."""

    directed: bool = param(False, "A variable for each arc, even where the costs are symmetric.")

    def unsupported(self, problem: Clustered) -> str | None:
        links = problem.size**2 // (1 if self._is_directed(problem) else 2)
        return linear.oversized(links, 3 * problem.size, 4 * links, _ADVICE)

    def formulate(self, problem: Clustered, run: Run) -> LinearModel | None:
        model = models.SetModel(problem, self._is_directed(problem))
        model.require_lazily("subtour", Subtour())
        return model

    def _is_directed(self, problem: Clustered) -> bool:
        return self.directed or not problem.costs.symmetric or len(problem.sets) < 3


@component("mtz", problems=["clustered"], source="Kara, Guden and Koc 2012; Mestria et al. 2013")
class Mtz:
    """A variable for each arc, and a rank for each set, which the family `order` makes rise."""

    def unsupported(self, problem: Clustered) -> str | None:
        arcs, pairs = problem.size**2, len(problem.sets) ** 2
        return linear.oversized(arcs + pairs, 2 * pairs, 5 * (arcs + pairs), _ADVICE)

    def formulate(self, problem: Clustered, run: Run) -> LinearModel | None:
        return models.MtzModel(problem)
