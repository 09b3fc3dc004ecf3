"""Ruin and recreate under annealing, with adaptive choice among operators."""

from tourkit_ruin_recreate._stage import AnnealingRace, RuinRecreate

__all__ = ["AnnealingRace", "RuinRecreate"]
