"""The two-level tour against a Python list."""

import random

import numpy as np
import pytest

from tourkit.jit import Ints, kernel
from tourkit_graph.kernels.tour import Tour, beside, keep, new_tour, order_of, reverse, steps, undo


@kernel
def turn(tour: Tour, start: int, end: int) -> None:
    reverse(tour, start, end)


@kernel
def settle(tour: Tour) -> None:
    keep(tour)


@kernel
def survey(tour: Tour, origin: int, following: Ints, preceding: Ints, along: Ints) -> None:
    for node in range(tour.size):
        following[node], preceding[node] = beside(tour, node, True), beside(tour, node, False)
        along[node] = steps(tour, origin, node)


def assert_same(tour, model):
    following, preceding, along = np.empty((3, len(model)), np.int32)
    survey(tour, model[0], following, preceding, along)
    assert following[model].tolist() == model[1:] + model[:1]
    assert preceding[model].tolist() == model[-1:] + model[:-1]
    assert along[model].tolist() == list(range(len(model)))
    order = order_of(tour).tolist()
    start = order.index(model[0])
    assert order[start:] + order[:start] == model


def turned(tour, model, rng):
    """Reverse a random path of both: a short one, a long one, or nearly the whole tour."""
    size = len(model)
    start = rng.randrange(size)
    length = min(size, rng.choice([rng.randint(1, 9), rng.randint(1, size), size - 1, size]) or 1)
    model = model[start:] + model[:start]
    turn(tour, model[0], model[length - 1])
    return model[:length][::-1] + model[length:]


@pytest.mark.parametrize("size", [1, 2, 3, 4, 9, 100, 1200, 1201, 3000])
def test_reversals_keeps_and_undos_match_a_list(size):
    rng = random.Random(size)
    kept = model = rng.sample(range(size), size)
    tour = new_tour(model)
    for _ in range(500):
        model = turned(tour, model, rng)
        if (luck := rng.random()) < 0.05:
            settle(tour)
            kept = model
        elif luck < 0.08:
            undo(tour)
            model = kept
        assert_same(tour, model)


@pytest.mark.parametrize("size", [10, 1500])
def test_undo_works_after_the_journal_has_overflowed(size):
    rng = random.Random(size)
    tour = new_tour(range(size))
    kept = model = turned(tour, list(range(size)), rng)
    settle(tour)
    for _ in range(2 * len(tour.journal)):
        model = turned(tour, model, rng)
    assert tour.reversals == -1
    assert_same(tour, model)
    undo(tour)
    assert_same(tour, kept)
