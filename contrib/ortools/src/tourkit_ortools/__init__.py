"""OR-Tools' routing solver and CP-SAT as tourkit stages."""

from tourkit_ortools._cp_sat import CpSat
from tourkit_ortools._routing import OrTools

__all__ = ["CpSat", "OrTools"]
