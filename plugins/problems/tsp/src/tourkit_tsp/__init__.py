"""The travelling salesman problem, symmetric or not, and its components."""

from tourkit_tsp.construction.constructors import (
    CheapestInsertion,
    Greedy,
    NearestNeighbor,
    Patching,
    RandomTour,
    SpaceFilling,
)
from tourkit_tsp.exact.formulations import Dfj, Mtz
from tourkit_tsp.exact.separators import Blossom, Comb, Subtour
from tourkit_tsp.exact.stages import HeldKarp
from tourkit_tsp.problem import Tsp
from tourkit_tsp.search.neighborhoods import OrOpt, Swap, TwoOpt
from tourkit_tsp.search.perturbations import DoubleBridge, RemoveStrings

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
