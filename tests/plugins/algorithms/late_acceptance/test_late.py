import numpy as np
import pytest

import tourkit
from support.proofs import plane
from tourkit.plugin import Progress
from tourkit_late_acceptance import Late


@pytest.mark.parametrize(("length", "threshold"), [(1, 5), (2, 5), (3, 8), (50, 9)])
def test_late_accepts_up_to_the_older_cost_or_the_current(length, threshold):
    progress = Progress(5, 4, 0.5, [9, 8, 4, 5], 10, np.random.default_rng(0))
    assert Late(length).threshold(progress) == threshold


def test_a_longer_list_climbs_further():
    costs = [
        tourkit.solve(plane(100), f"random | late_acceptance(length={n})").cost for n in (1, 999)
    ]
    assert costs[1] < costs[0]


@pytest.mark.parametrize("criterion", ["late", "metropolis"])
def test_the_criteria_serve_iterated_local_search(criterion):
    problem = plane(80)
    search = f"greedy | iterated_local_search(accept={criterion}, iterations=2000)"
    assert tourkit.solve(problem, search).cost < tourkit.solve(problem, "greedy | descent").cost
