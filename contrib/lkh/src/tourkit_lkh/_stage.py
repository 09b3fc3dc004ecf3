from __future__ import annotations

from typing import Literal

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_graph import Circuit, PointCosts, unless_circuit

with lazy_imports():
    from tourkit_lkh import _search

_MOST_IN_A_MATRIX = 10_000


@component("lkh", source="Helsgaun 2000 and 2009; LKH 3.0.8, as the package elkai ships it")
class Lkh:
    """LKH, on one thread. Its licence allows academic use only.

    It runs in a process of its own, so that the time limit and Ctrl-C hold once it has a tour.
    It has none until its preprocessing is over, however short the limit.
    """

    runs: int | None = param(None, "By default 10, or as many as fill the time limit.", low=1)
    candidates: Literal["auto", "alpha", "popmusic"] = param(
        "auto", "How candidate edges are chosen. `auto` is POPMUSIC above 5000 nodes."
    )

    unsuited = staticmethod(unless_circuit)

    def unsupported(self, problem: Circuit) -> str | None:
        costs = problem.graph.costs
        if len(problem.graph.fixed) or not costs.complete:
            return "it has fixed edges or missing arcs"
        if not isinstance(costs, PointCosts) and costs.size > _MOST_IN_A_MATRIX:
            return f"its matrix has more than {_MOST_IN_A_MATRIX} rows"
        return None

    def apply(self, run: Run) -> None:
        _search.search(self, run)
