from itertools import permutations

import numpy as np
import pytest

import tourkit
from tourkit.testing import cases
from tourkit_graph import PointCosts

RingStar = pytest.importorskip("tourkit_ring_star.problem").RingStar


@pytest.mark.parametrize("case", cases("tourkit_ring_star"), ids=str)
def test_components_obey_the_laws_of_their_kind(case):
    case.check()


def brute_force(lengths, alpha):
    def cost(ring):
        around = sum(lengths[a][b] for a, b in zip(ring, (*ring[1:], 0), strict=True))
        return alpha * around + (10 - alpha) * sum(min(row[k] for k in ring) for row in lengths)

    others = range(1, len(lengths))
    return min(cost((0, *rest)) for k in range(len(lengths)) for rest in permutations(others, k))


@pytest.mark.parametrize(
    "pipeline",
    ["auto", "exact", "branch_and_cut", "milp", "annealing | descent", "memetic(population=8)"],
)
@pytest.mark.parametrize(
    ("size", "alpha"), [(1, 5), (2, 3), (3, 9), (6, 0), (6, 10), (7, 5), (7, 7), (8, 8)]
)
def test_each_method_equals_brute_force(size, alpha, pipeline):
    costs = PointCosts(np.random.default_rng(size + alpha).integers(0, 30, (size, 2)), "rounded")
    result = tourkit.solve(RingStar(costs, alpha, "small", range(size)), pipeline, threads=1)
    assert result.cost == brute_force(costs.matrix().tolist(), alpha)


def test_asymmetric_costs_are_refused(tmp_path):
    head = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    (file := tmp_path / "one_way.atsp").write_text(head + "EDGE_WEIGHT_SECTION\n0 1\n2 0\n")
    with pytest.raises(tourkit.InputError, match="symmetric"):
        tourkit.read(file, "ring_star")
