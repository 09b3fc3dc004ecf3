"""Any formulation on any solver of CVXPY, for tourkit."""
