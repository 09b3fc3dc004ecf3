"""The travelling salesman problem with pickups and deliveries."""

from tourkit_pickup_delivery.construction.constructors import (
    AnnealedInsertion,
    DoubleTour,
    PairInsertion,
)
from tourkit_pickup_delivery.crossover.components import EdgeAssembly, PairEax
from tourkit_pickup_delivery.exact.formulations import Dfj
from tourkit_pickup_delivery.exact.separators import (
    Blossom,
    Detour,
    GeneralizedOrder,
    LiftedSubtour,
    OrderMatching,
    PiSigma,
    Precedence,
    Subtour,
)
from tourkit_pickup_delivery.exact.stages import DynamicProgramming
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_pickup_delivery.search.neighborhoods import OrOpt, RelocatePair, TwoOpt
from tourkit_pickup_delivery.search.perturbations import Reconnect, RemovePairs

__all__ = [
    "AnnealedInsertion",
    "Blossom",
    "Detour",
    "Dfj",
    "DoubleTour",
    "DynamicProgramming",
    "EdgeAssembly",
    "GeneralizedOrder",
    "LiftedSubtour",
    "OrOpt",
    "OrderMatching",
    "PairEax",
    "PairInsertion",
    "PiSigma",
    "PickupDelivery",
    "Precedence",
    "Reconnect",
    "RelocatePair",
    "RemovePairs",
    "Subtour",
    "TwoOpt",
]
