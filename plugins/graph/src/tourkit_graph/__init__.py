"""Costs, neighbours and tours, for problems and algorithms to share.

These names load neither NumPy nor Numba. The compiled side is in `tourkit_graph.kernels`.
"""

from tourkit_graph._connectivity import disconnection
from tourkit_graph._costs import Costs, MatrixCosts, PointCosts, costs_of
from tourkit_graph._derived import GroupedCosts, HubCosts
from tourkit_graph._ends import Ends, PathOptions, node_named
from tourkit_graph._graph import Circuit, Graph, unless_circuit
from tourkit_graph._layout import arc_layout, layout

__all__ = [
    "Circuit",
    "Costs",
    "Ends",
    "Graph",
    "GroupedCosts",
    "HubCosts",
    "MatrixCosts",
    "PathOptions",
    "PointCosts",
    "arc_layout",
    "costs_of",
    "disconnection",
    "layout",
    "node_named",
    "unless_circuit",
]
