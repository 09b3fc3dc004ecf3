"""Any formulation on any solver of CVXPY."""

from tourkit_milp._stage import Milp

__all__ = ["Milp"]
