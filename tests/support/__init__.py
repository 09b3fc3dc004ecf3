"""What the tests share: independent truth, small instances, and the command line."""

from support.command_line import BOARD, ROOT, Outcome, python, spawn
from support.components import having
from support.files import ONE_WAY, RECTANGLE
from support.truth import brute_force, random_matrix, random_points, tour_cost

__all__ = [
    "BOARD",
    "ONE_WAY",
    "RECTANGLE",
    "ROOT",
    "Outcome",
    "brute_force",
    "having",
    "python",
    "random_matrix",
    "random_points",
    "spawn",
    "tour_cost",
]
