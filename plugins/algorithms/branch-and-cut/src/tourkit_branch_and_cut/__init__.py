"""Branch and cut on SCIP, for any formulation."""

from tourkit_branch_and_cut._stage import BranchAndCut

__all__ = ["BranchAndCut"]
