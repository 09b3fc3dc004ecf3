"""Truck and drone: a path for the truck, and a flight out and back to each node off it."""

from tourkit_drone.problem import Drone
from tourkit_drone.solution import DroneSolution

__all__ = ["Drone", "DroneSolution"]
