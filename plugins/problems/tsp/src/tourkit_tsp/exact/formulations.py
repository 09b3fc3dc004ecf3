"""The tour as a linear model: compact and weak, or strong with rows on demand."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tourkit import InputError
from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_tsp.exact.separators import Subtour
from tourkit_tsp.problem import Tsp

if TYPE_CHECKING:
    from tourkit.linear import LinearModel

with lazy_imports():
    from tourkit import linear
    from tourkit_tsp.exact import elimination, models

_TRY_EXACT = "the recipe exact makes a far smaller one"


@component("dfj", problems=["tsp"], source="Dantzig, Fulkerson and Johnson 1954")
class Dfj:
    """Degree rows, and a lazy family `subtour` that makes the tour leave every set of nodes."""

    directed: bool = param(False, "A variable for each arc, even where the costs are symmetric.")
    eliminate: bool = param(
        True, "Leave out the edges that the Held-Karp bound bars from any tour beating the best."
    )

    def unsupported(self, problem: Tsp) -> str | None:
        return None if self.eliminate else self._refusal_of_all(problem)

    def formulate(self, problem: Tsp, run: Run) -> LinearModel | None:
        directed = self._is_directed(problem)
        eliminates = self.eliminate and run.best is not None and problem.size > 3
        if eliminates:
            chosen = elimination.promising(problem, directed, run, _refusal)
        elif reason := self._refusal_of_all(problem):
            raise InputError(f"dfj cannot be used on {problem.name} without a tour: {reason}")
        else:
            chosen = elimination.every(problem.size, directed)
        if chosen is None:
            return None
        model = models.TourModel(problem, *chosen, directed)
        model.require_lazily("subtour", Subtour())
        if eliminates and run.best is not None:
            model.cutoff = run.best.cost
        return model

    def _is_directed(self, problem: Tsp) -> bool:
        return self.directed or not problem.costs.symmetric or problem.size < 3

    def _refusal_of_all(self, problem: Tsp) -> str | None:
        count = problem.size * (problem.size - 1) // (1 if self._is_directed(problem) else 2)
        return linear.oversized(count, problem.size, 2 * count, _TRY_EXACT)


@component("mtz", problems=["tsp"], source="Miller, Tucker and Zemlin 1960")
class Mtz:
    """A variable for each arc and a rank for each node, which the family `order` makes rise."""

    def unsupported(self, problem: Tsp) -> str | None:
        arcs = problem.size * (problem.size - 1)
        return linear.oversized(arcs + problem.size, arcs, 5 * arcs, _TRY_EXACT)

    def formulate(self, problem: Tsp, run: Run) -> LinearModel | None:
        return models.MtzModel(problem, *elimination.every(problem.size, directed=True))


def _refusal(count: int) -> str | None:
    advice = "'auto | held_karp' gives a tour and a certified gap"
    return linear.oversized(count, 0, 2 * count, advice)
