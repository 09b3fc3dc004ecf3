"""The evaluator's costs against TSPLIB's formulas, and the kernels' against the evaluator's."""

import math

import numpy as np
import pytest

from tourkit import InputError
from tourkit_graph import Graph, MatrixCosts, PointCosts
from tourkit_graph.kernels.weighing import weigh


def nearest(number):
    return math.floor(number + 0.5)


def gaps(p, q):
    return [abs(a - b) for a, b in zip(p, q, strict=True)]


def att(p, q):
    exact = math.dist(p, q) / math.sqrt(10)
    return nearest(exact) + (nearest(exact) < exact)


def haversine(p, q):
    (north, east), (other_north, other_east) = p, q
    across = math.cos(north) * math.cos(other_north) * math.sin((east - other_east) / 2) ** 2
    return 2 * math.asin(math.sqrt(math.sin((north - other_north) / 2) ** 2 + across))


def geo(p, q):
    """The digits after the point are minutes, and π has seven digits."""
    p, q = ([3.141592 * (int(x) + (x - int(x)) * 100 / 60) / 180 for x in r] for r in (p, q))
    return int(6378.388 * haversine(p, q) + 1)


def xray(*speeds):
    def cost(p, q):
        turn, *others = gaps(p, q)
        turns = [min(turn, abs(360 - turn)), *others]
        return nearest(100 * max(a / b for a, b in zip(turns, speeds, strict=True)))

    return cost


FORMULAS = {
    "euclidean": math.dist,
    "rounded": lambda p, q: nearest(math.dist(p, q)),
    "ceiling": lambda p, q: math.ceil(math.dist(p, q)),
    "manhattan": lambda p, q: sum(gaps(p, q)),
    "maximum": lambda p, q: max(gaps(p, q)),
    "rounded_manhattan": lambda p, q: nearest(sum(gaps(p, q))),
    "rounded_maximum": lambda p, q: max(map(nearest, gaps(p, q))),
    "att": att,
    "geo": geo,
    "geom": lambda p, q: int(6378388 * haversine(np.radians(p), np.radians(q)) + 1),
    "xray1": xray(1, 1, 1),
    "xray2": xray(1.25, 1.5, 1.15),
}
METRICS = [(name, 3 if "xray" in name else 2) for name in FORMULAS]
METRICS += [(name, 3) for name in list(FORMULAS)[:7]]


def points(size, width):
    return np.random.default_rng(0).uniform(-1, 1, (size, width)) * [89, 179, 50][:width]


@pytest.mark.parametrize(("metric", "width"), METRICS)
def test_each_metric_follows_its_formula(metric, width):
    where = points(25, width) * ([2, 1, 1] if "xray" in metric else 1)
    rows = where.tolist()
    expected = [[0 if p is q else FORMULAS[metric](p, q) for q in rows] for p in rows]
    np.testing.assert_allclose(PointCosts(where, metric).matrix(), expected, rtol=1e-12)


@pytest.mark.parametrize("size", [40, 1600], ids=["tabulated", "computed"])
@pytest.mark.parametrize(("metric", "width"), METRICS)
def test_kernels_weigh_arcs_as_the_evaluator_does(metric, width, size):
    graph = Graph(PointCosts(points(size, width), metric))
    tails, offsets = np.random.default_rng(1).integers(1, size, (2, 20_000))
    heads = (tails + offsets) % size
    found = weigh(graph.weights, tails, heads) / graph.weights.scale
    np.testing.assert_allclose(found, graph.costs.between(tails, heads), rtol=0, atol=1e-9)
    assert found.max() <= graph.costs.largest


def test_a_half_rounds_up_and_a_whole_distance_stays_whole():
    line = [[0, 0], [2.5, 0], [3, 4]]
    assert PointCosts(line, "rounded").matrix()[0].tolist() == [0, 3, 5]
    assert PointCosts(line, "ceiling").matrix()[0].tolist() == [0, 3, 5]


@pytest.mark.parametrize(("metric", "cost"), [("maximum", 1.2), ("manhattan", 1.5)])
def test_only_the_metrics_of_tsplib_round(metric, cost):
    corners = np.array([[0, 0], [0.4, 0.2], [0.1, 0.3], [0.45, 0.05]])
    small, whole = PointCosts(corners, metric), PointCosts(np.rint(100 * corners), metric)
    assert small.total([0, 2, 1, 3], [2, 1, 3, 0]) == pytest.approx(cost)
    assert whole.total([0, 2, 1, 3], [2, 1, 3, 0]) == round(100 * cost)
    assert (small.integral, whole.integral) == (False, True)


def test_a_total_beyond_64_bits_is_exact():
    costs = MatrixCosts(np.full((5, 5), 2**62 - 1))
    assert costs.total(range(5), [1, 2, 3, 4, 0]) == 5 * (2**62 - 1)


def test_the_diagonal_is_ignored_and_the_callers_matrix_is_left_alone():
    given = np.array([[np.nan, 1], [2, np.inf]])
    costs = MatrixCosts(given)
    assert (costs.matrix().tolist(), costs.complete) == ([[0, 1], [2, 0]], True)
    assert np.isnan(given[0, 0])


@pytest.mark.parametrize(
    ("make", "given", "complaint"),
    [
        (MatrixCosts, [[0, math.nan], [1, 0]], "row 0, column 1 is nan"),
        (MatrixCosts, [[0, 1], [-math.inf, 0]], "row 1, column 0 is -inf"),
        (MatrixCosts, [[0, 1, 2], [1, 0, 2]], "square"),
        (MatrixCosts, [[0, 1], [1]], "rows of one length"),
        (MatrixCosts, [["a", "b"], ["c", "d"]], "table of numbers"),
        (PointCosts, [[0, 0], [1, math.nan]], "point 1"),
        (PointCosts, [[0, 0, 0, 0]], "2 or 3 coordinates"),
        (PointCosts, np.empty((0, 2)), "table of numbers"),
    ],
)
def test_unusable_numbers_are_refused(make, given, complaint):
    with pytest.raises(InputError, match=complaint):
        make(given)
