from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_graph import Circuit, unless_circuit

with lazy_imports():
    from tourkit_pyvrp import _search

_MOST_NODES = 8000


@component("pyvrp", source="Wouda, Lan and Kool 2024")
class PyVrp:
    """PyVRP's iterated local search with one vehicle, on one thread."""

    patience: int | None = param(
        None,
        "Stop after so many iterations without a gain. By default 2000, or never if it fills the "
        "time limit.",
        low=1,
    )

    unsuited = staticmethod(unless_circuit)

    def unsupported(self, problem: Circuit) -> str | None:
        if len(problem.graph.fixed) or not problem.graph.costs.complete:
            return "it has fixed edges or missing arcs"
        return f"it has more than {_MOST_NODES} nodes" if problem.graph.size > _MOST_NODES else None

    def apply(self, run: Run) -> None:
        _search.search(run, self.patience or (None if run.fills_time else 2000))
