"""Clustered, tabu clustered and generalized tours, and their components."""

from tourkit_clustered.problem import Clustered

__all__ = ["Clustered"]
