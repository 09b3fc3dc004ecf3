"""Simulated annealing for any problem, and its criterion for iterated searches."""

from tourkit_annealing._components import Annealing, Metropolis

__all__ = ["Annealing", "Metropolis"]
