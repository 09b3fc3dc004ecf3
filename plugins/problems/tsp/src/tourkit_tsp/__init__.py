"""The travelling salesman problem, symmetric or not, and its components."""

from tourkit_tsp.constructors import (
    CheapestInsertion,
    Greedy,
    NearestNeighbor,
    Patching,
    RandomTour,
    SpaceFilling,
)
from tourkit_tsp.formulations import Dfj, Mtz
from tourkit_tsp.neighborhoods import OrOpt, Swap, TwoOpt
from tourkit_tsp.perturbations import DoubleBridge, RemoveStrings
from tourkit_tsp.problem import Tsp
from tourkit_tsp.separators import Blossom, Comb, Subtour
from tourkit_tsp.stages import HeldKarp

__all__ = [
    "Blossom",
    "CheapestInsertion",
    "Comb",
    "Dfj",
    "DoubleBridge",
    "Greedy",
    "HeldKarp",
    "Mtz",
    "NearestNeighbor",
    "OrOpt",
    "Patching",
    "RandomTour",
    "RemoveStrings",
    "SpaceFilling",
    "Subtour",
    "Swap",
    "Tsp",
    "TwoOpt",
]
