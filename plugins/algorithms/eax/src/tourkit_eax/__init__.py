"""The genetic algorithm with edge assembly crossover, for any problem that is a tour of a graph."""

from tourkit_eax._stage import Eax

__all__ = ["Eax"]
