"""Truck and drone: a path for the truck, and a flight out and back to each node off it."""

from tourkit_drone.construction.constructors import GrowPath
from tourkit_drone.crossover.crossovers import EdgeAssembly
from tourkit_drone.crossover.memetic import Memetic
from tourkit_drone.exact.formulations import DroneMtz, RingStar
from tourkit_drone.exact.separators import Blossom, Connectivity
from tourkit_drone.problem import Drone
from tourkit_drone.search.neighborhoods import AddDrop, Chain
from tourkit_drone.search.perturbations import Shake
from tourkit_drone.solution import DroneSolution

__all__ = [
    "AddDrop",
    "Blossom",
    "Chain",
    "Connectivity",
    "Drone",
    "DroneMtz",
    "DroneSolution",
    "EdgeAssembly",
    "GrowPath",
    "Memetic",
    "RingStar",
    "Shake",
]
