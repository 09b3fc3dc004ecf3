"""Tours through clusters and sets, by brute force."""

import math
from itertools import pairwise, permutations, product

import numpy as np


def grouped_optimum(matrix, clusters, sets, penalty=0, start=None, end=None, open=False):
    """Every choice of a node from each set, in every order that enters each cluster once."""
    groups = [[node for node, each in enumerate(sets) if each == label] for label in set(sets)]
    rows, best, is_path = np.asarray(matrix).tolist(), math.inf, open or end is not None
    for nodes in product(*groups):
        if not {start, end} <= {None, *nodes}:
            continue
        rounds = ((nodes[0], *rest) for rest in permutations(nodes[1:]))
        for tour in permutations(nodes) if is_path else rounds:
            if is_path and (start not in (None, tour[0]) or end not in (None, tour[-1])):
                continue
            legs = list(pairwise(tour if is_path or len(tour) == 1 else (*tour, tour[0])))
            visited = len({clusters[node] for node in tour})
            if is_path + sum(clusters[tail] != clusters[head] for tail, head in legs) <= visited:
                best = min(best, sum(rows[tail][head] for tail, head in legs) + penalty * visited)
    return best
