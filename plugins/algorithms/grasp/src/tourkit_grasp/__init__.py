"""Greedy randomised adaptive search, plain and reactive."""

from tourkit_grasp._grasp import Grasp

__all__ = ["Grasp"]
