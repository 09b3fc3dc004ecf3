"""Costs, neighbours and tours, for problems and algorithms to share.

These names load neither NumPy nor Numba. The compiled side is in `tourkit_graph.kernels`.
"""

from tourkit_graph._costs import Costs, MatrixCosts, PointCosts
from tourkit_graph._graph import Circuit, Graph

__all__ = ["Circuit", "Costs", "Graph", "MatrixCosts", "PointCosts"]
