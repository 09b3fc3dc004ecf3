"""Lagrangian relaxation of any formulation."""

from tourkit_lagrangian._stage import Lagrangian

__all__ = ["Lagrangian"]
