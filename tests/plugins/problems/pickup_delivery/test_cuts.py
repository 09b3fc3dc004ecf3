"""Each family against every feasible route of four requests."""

from itertools import permutations

import numpy as np
import pytest

from support import random_matrix
from support.requests import instance, routes
from tourkit.plugin import Formulation, Run, Solution, resolve
from tourkit.testing import check_separator

FAMILIES = [
    "subtour",
    "precedence",
    "blossom",
    "pi_sigma",
    "lifted_subtour(mirrored=True)",
    "generalized_order",
    "order_matching",
    "detour",
]


def cycle_covers(model, count):
    """Points that meet the degree rows: each stop gets a successor, whatever the order."""
    rng, size = np.random.default_rng(0), model.stops.count
    tails, found = np.delete(np.arange(size), 1), []
    while len(found) < count:
        if (columns := model.column[tails, rng.permutation(np.arange(1, size))]).min() >= 0:
            found.append(np.bincount(columns, minlength=len(model.costs)))
    return np.array(found, float)


@pytest.mark.parametrize("formulation", ["dfj", "dfj(directed=True)"])
@pytest.mark.parametrize("family", FAMILIES)
def test_no_cut_removes_a_route(family, formulation):
    problem = instance(random_matrix(9, symmetric=True))
    model = resolve(formulation, Formulation, problem).formulate(problem, Run(problem))
    covers = cycle_covers(model, 24)
    points = [*covers, *((one + other) / 2 for one, other in permutations(covers, 2))]
    points += {"blossom": [prism(model)], "order_matching": [one_way_out(model)]}.get(family, [])
    solutions = [Solution(route, 0) for route in routes(9)]
    assert len(solutions) == 2520
    options = {"formulation": formulation, "solutions": solutions, "points": points}
    assert check_separator(family, problem, **options) > 0


def prism(model):
    """Two triangles of halves, which three whole paths join: the smallest broken blossom."""
    point = np.zeros(len(model.costs))
    halves = [(2, 4), (4, 6), (6, 2), (3, 5), (5, 7), (7, 3)]
    wholes = [(0, 2), (3, 1), (4, 8), (8, 5), (6, 9), (9, 7)]
    for arcs, value in (halves, 0.5), (wholes, 1):
        point[[model.column[arc] for arc in arcs]] = value
    return point


def one_way_out(model):
    """A ring that leaves two joined pickups only for their own deliveries."""
    point = np.zeros(len(model.costs))
    arcs = [(2, 4), (2, 3), (4, 5), (3, 5), (0, 6), (6, 7), (7, 8), (8, 9), (9, 1)]
    point[[model.column[arc] for arc in arcs]] = 1
    return point
