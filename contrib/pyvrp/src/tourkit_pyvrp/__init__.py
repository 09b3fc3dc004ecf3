"""PyVRP as a tourkit stage."""

from tourkit_pyvrp._stage import PyVrp

__all__ = ["PyVrp"]
