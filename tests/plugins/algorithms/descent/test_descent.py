from types import SimpleNamespace

import pytest

from support import having, random_points
from tourkit.plugin import Run
from tourkit_descent import Descent
from tourkit_tsp import Tsp


def turns(order, seed=0, **gains):
    """The turns of neighborhoods, each of which makes its listed gains and then no more."""
    taken = []

    def scripted(name, left):
        def descend(state, run):
            taken.append(name)
            state.cost -= left.pop(0) if left else 0

        return having(descend=descend)

    moves = tuple(scripted(name, list(left)) for name, left in gains.items())
    run = Run(Tsp.from_points(random_points(5)), seed=seed)
    Descent(moves, order).descend(SimpleNamespace(cost=100.0), run)
    return "".join(taken)


@pytest.mark.parametrize(("order", "expected"), [("fixed", "abacab"), ("once", "abc")])
def test_an_improvement_gives_the_others_another_turn(order, expected):
    assert turns(order, a=[], b=[1], c=[1]) == expected


def test_a_random_order_tries_each_once_if_none_improves():
    orders = {turns("random", seed, a=[], b=[], c=[]) for seed in range(50)}
    assert orders == {"abc", "acb", "bac", "bca", "cab", "cba"}


def test_the_noise_of_floats_is_no_improvement():
    assert turns("fixed", a=[1e-13] * 99, b=[1e-13] * 99) == "ab"
