"""The best heuristic that we have, the quickest proof, and the paper's method."""

from tourkit.plugin import Budget, component
from tourkit_pickup_delivery.problem import PickupDelivery


@component("auto", problems=["pickup_delivery"], bundle="pickup-delivery")
class Auto:
    """The best heuristic: ruin and recreate under annealing."""

    def expand(self, problem: PickupDelivery, budget: Budget) -> str:
        return "pair_insertion | ruin_recreate(start=3, end=0.15)"
