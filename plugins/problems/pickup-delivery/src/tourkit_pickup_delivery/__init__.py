"""The travelling salesman problem with pickups and deliveries, and its components."""

from tourkit_pickup_delivery.constructors import DoubleTour, PairInsertion
from tourkit_pickup_delivery.neighborhoods import OrOpt, RelocatePair, TwoOpt
from tourkit_pickup_delivery.perturbations import RemovePairs
from tourkit_pickup_delivery.problem import PickupDelivery

__all__ = [
    "DoubleTour",
    "OrOpt",
    "PairInsertion",
    "PickupDelivery",
    "RelocatePair",
    "RemovePairs",
    "TwoOpt",
]
