"""The whole search for any problem whose solution is an order, from one compiled cost function.

These names load neither NumPy nor Numba. The compiled side is in `tourkit_sequence.order` and
`tourkit_sequence.distances`.
"""

from tourkit_sequence._problem import RoundTrip, SequenceProblem
from tourkit_sequence._readers import TableTripReader, TsplibTripReader, UniformPoints
from tourkit_sequence.construction._constructors import (
    NearestNeighbor,
    RandomInsertion,
    RandomOrder,
)
from tourkit_sequence.crossover._order import OrderCrossover
from tourkit_sequence.search._neighborhoods import OrOpt, SequenceNeighborhood, Swap, TwoOpt
from tourkit_sequence.search._penalty_walk import PenaltyWalk
from tourkit_sequence.search._perturbations import DoubleBridge, RemoveStrings

__all__ = [
    "DoubleBridge",
    "NearestNeighbor",
    "OrOpt",
    "OrderCrossover",
    "PenaltyWalk",
    "RandomInsertion",
    "RandomOrder",
    "RemoveStrings",
    "RoundTrip",
    "SequenceNeighborhood",
    "SequenceProblem",
    "Swap",
    "TableTripReader",
    "TsplibTripReader",
    "TwoOpt",
    "UniformPoints",
]
