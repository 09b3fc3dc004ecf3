"""Simulated annealing for any problem, as a preset of `walk`."""

from tourkit_acceptance import Metropolis
from tourkit_annealing._stage import Annealing

__all__ = ["Annealing", "Metropolis"]
