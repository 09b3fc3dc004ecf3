from __future__ import annotations

from tourkit.plugin import Run, component, lazy_imports, param
from tourkit_graph import Circuit, unless_circuit

with lazy_imports():
    from tourkit_ortools import _circuit

_MOST_NODES = 500


@component("cp_sat", source="OR-Tools' CP-SAT, with its circuit constraint")
class CpSat:
    """CP-SAT on a circuit of arcs. It gives bounds, and proves optima where costs are whole."""

    workers: int = param(
        1, "The most threads to use. One with the full relaxation beats several.", low=1, high=64
    )

    @staticmethod
    def unsuited(problem: object) -> str | None:
        """A bound on the graph's tours is false for a problem that only looks like a circuit."""
        is_declared = getattr(problem, "is_circuit", False)
        return unless_circuit(problem) or (None if is_declared else "it does not say `is_circuit`")

    def unsupported(self, problem: Circuit) -> str | None:
        return f"it has more than {_MOST_NODES} nodes" if problem.graph.size > _MOST_NODES else None

    def apply(self, run: Run) -> None:
        _circuit.solve(run, min(self.workers, run.threads))
