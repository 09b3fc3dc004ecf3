"""LKH as a tourkit stage, for comparison. LKH is for academic use only."""
