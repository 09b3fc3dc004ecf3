"""A problem as one vehicle's route, from a first node to a last one that is only a device."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from attrs import frozen

from tourkit.plugin import lazy_imports
from tourkit_graph import Circuit, unless_circuit
from tourkit_ortools._costs import whole_matrix

if TYPE_CHECKING:
    from numpy.typing import NDArray

with lazy_imports():
    import numpy as np

_MOST_NODES = 8000


@frozen
class Vehicle:
    matrix: NDArray[Any]
    """It has one more row and column than the problem has nodes, for the end."""
    start: int
    last: int | None
    """The node that has to come just before the end."""
    requests: list[list[int]]


def unless_one_vehicle(problem: Any) -> str | None:
    if unless_circuit(problem) and problem.family != "pickup_delivery":
        return "it is neither a plain tour of a graph nor a pickup and delivery route"
    return None


def refusal(problem: Any) -> str | None:
    if isinstance(problem, Circuit):
        is_plain = problem.graph.costs.complete and len(problem.graph.fixed) == 0
    elif len(np.unique(problem.requests)) < problem.requests.size:
        return "its requests share a pickup or a delivery"
    else:
        is_plain = problem.costs.complete
    if not is_plain:
        return "it has fixed edges or missing arcs"
    return f"it has more than {_MOST_NODES} nodes" if problem.size > _MOST_NODES else None


def vehicle_of(problem: Any) -> Vehicle:
    if isinstance(problem, Circuit):
        return Vehicle(_with_end(whole_matrix(problem.graph.costs), 0), 0, None, [])
    home, last = (problem.depot, None) if problem.closed else (None, problem.end)
    matrix = _with_end(whole_matrix(problem.costs), home)
    return Vehicle(matrix, problem.depot, last, problem.requests.tolist())


def _with_end(matrix: NDArray[Any], home: int | None) -> NDArray[Any]:
    """The end is a copy of `home`, or else free to reach. No cost is left below zero."""
    padded = np.pad(matrix - matrix.min(), (0, 1))
    if home is not None:
        padded[:, -1] = padded[:, home]
    return padded
