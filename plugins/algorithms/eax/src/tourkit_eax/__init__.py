"""Edge assembly crossover and its genetic algorithm, for any problem that is a tour of a graph."""

from tourkit_eax._crossover import EdgeAssembly
from tourkit_eax._stage import Eax

__all__ = ["Eax", "EdgeAssembly"]
