"""LKH as a tourkit stage, for comparison. LKH is for academic use only."""

from tourkit_lkh._stage import Lkh

__all__ = ["Lkh"]
