"""Costs and optima worked out with no help from tourkit."""

import math
from itertools import pairwise, permutations

import numpy as np


def random_points(size, seed=0, side=1000):
    return np.random.default_rng(seed).integers(0, side, (size, 2))


def random_matrix(size, seed=0, *, symmetric=False, largest=1000):
    upper, lower = np.triu(np.random.default_rng(seed).integers(1, largest, (2, size, size)), k=1)
    return upper + (upper if symmetric else lower).T


def tour_cost(matrix, tour):
    """The cost of a closed tour over nodes from 0, in Python's own numbers."""
    rows = matrix if isinstance(matrix, list) else np.asarray(matrix).tolist()
    return sum(rows[tail][head] for tail, head in pairwise([*tour, tour[0]]) if tail != head)


def brute_force(matrix, allowed=lambda tour: True):
    """The least cost of any allowed tour from node 0; `inf` if there is none."""
    rows = np.asarray(matrix).tolist()
    tours = ((0, *rest) for rest in permutations(range(1, len(rows))))
    return min((tour_cost(rows, tour) for tour in tours if allowed(tour)), default=math.inf)
