"""Lin and Kernighan's variable-depth search, for any problem that is a tour of a graph."""

from tourkit_lin_kernighan._stage import LinKernighan

__all__ = ["LinKernighan"]
