"""The memetic algorithm, for any problem that has a crossover."""

from tourkit_memetic._stage import Memetic

__all__ = ["Memetic"]
