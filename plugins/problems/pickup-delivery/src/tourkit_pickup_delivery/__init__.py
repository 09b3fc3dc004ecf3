"""The travelling salesman problem with pickups and deliveries."""

from tourkit_pickup_delivery.constructors import DoubleTour, PairInsertion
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
from tourkit_pickup_delivery.neighborhoods import OrOpt, RelocatePair, TwoOpt
from tourkit_pickup_delivery.perturbations import Reconnect, RemovePairs
from tourkit_pickup_delivery.problem import PickupDelivery
from tourkit_pickup_delivery.stages import PairEax

__all__ = [
    "Blossom",
    "Detour",
    "Dfj",
    "DoubleTour",
    "DynamicProgramming",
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
