"""The travelling salesman problem with pickups and deliveries."""

from tourkit_pickup_delivery.problem import PickupDelivery

__all__ = ["PickupDelivery"]
