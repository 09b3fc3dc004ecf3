"""Ruin and recreate under annealing, with adaptive choice among operators."""

from tourkit_ruin_recreate._stage import RuinRecreate

__all__ = ["RuinRecreate"]
