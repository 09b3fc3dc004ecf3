"""Costs, neighbours and tours, for problems and algorithms to share.

These names load neither NumPy nor Numba. The compiled side is in `tourkit_graph.kernels`, and
the model for exact methods in `tourkit_graph.linear`.
"""

from tourkit_graph._connectivity import disconnection
from tourkit_graph._costs import Costs, MatrixCosts, PointCosts, costs_of
from tourkit_graph._derived import GroupedCosts, HubCosts
from tourkit_graph._ends import Ends, PathOptions, node_named
from tourkit_graph._graph import Circuit, Graph, unless_circuit
from tourkit_graph._layout import arc_layout, layout
from tourkit_graph._separators import Blossom, Comb, EdgeSeparator, Subtour

__all__ = [
    "Blossom",
    "Circuit",
    "Comb",
    "Costs",
    "EdgeSeparator",
    "Ends",
    "Graph",
    "GroupedCosts",
    "HubCosts",
    "MatrixCosts",
    "PathOptions",
    "PointCosts",
    "Subtour",
    "arc_layout",
    "costs_of",
    "disconnection",
    "layout",
    "node_named",
    "unless_circuit",
]
