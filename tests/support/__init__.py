"""What the tests share: independent truth, small instances, and the command line."""

from support.command_line import ROOT, Outcome, python, spawn
from support.truth import brute_force, random_matrix, random_points, tour_cost

__all__ = [
    "ROOT",
    "Outcome",
    "brute_force",
    "python",
    "random_matrix",
    "random_points",
    "spawn",
    "tour_cost",
]
