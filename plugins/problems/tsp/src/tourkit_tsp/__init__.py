"""The travelling salesman problem, symmetric or not, and its components."""

from tourkit_tsp.constructors import (
    CheapestInsertion,
    Greedy,
    NearestNeighbor,
    Patching,
    RandomTour,
    SpaceFilling,
)
from tourkit_tsp.neighborhoods import OrOpt, Swap, TwoOpt
from tourkit_tsp.perturbations import DoubleBridge
from tourkit_tsp.problem import Tsp

__all__ = [
    "CheapestInsertion",
    "DoubleBridge",
    "Greedy",
    "NearestNeighbor",
    "OrOpt",
    "Patching",
    "RandomTour",
    "SpaceFilling",
    "Swap",
    "Tsp",
    "TwoOpt",
]
