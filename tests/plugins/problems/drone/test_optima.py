"""Every method against brute force, and against published optima."""

import math
from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import random_points
from tourkit.plugin import Run
from tourkit_drone import Drone
from tourkit_drone.kernels.mending import mend


@st.composite
def instances(draw):
    """Many are infeasible. Costs may be zero, and the end may be the start."""
    rng, size = np.random.default_rng(draw(st.integers(0, 2**16))), draw(st.integers(2, 7))
    density = draw(st.sampled_from([0.5, 0.7, 1]))
    pairs = [pair for pair in permutations(range(size), 2) if rng.random() < density]
    arcs = {pair: (int(rng.integers(20)), int(rng.integers(10))) for pair in pairs}
    rules = {
        "end": draw(st.sampled_from([0, 1])),
        "drone_range": draw(st.sampled_from([3, 9, math.inf])),
        "launch_from_start": draw(st.booleans()),
    }
    return size, arcs, rules


def made(size, arcs, rules):
    rows = [(*pair, *costs) for pair, costs in arcs.items()]
    return Drone.from_arcs(rows, ids=range(size), start=0, **rules)


def optimum(size, arcs, rules):
    def fare(launch, customer):
        ways = [
            arcs.get(pair, (0, math.inf))[1] for pair in [(launch, customer), (customer, launch)]
        ]
        is_allowed = sum(ways) <= rules["drone_range"] and (launch or rules["launch_from_start"])
        return sum(ways) if is_allowed else math.inf

    def cost(path):
        driven = sum(arcs.get(pair, (math.inf,))[0] for pair in pairwise(path) if pair != (0, 0))
        flown = (min(fare(at, node) for at in path) for node in range(size) if node not in path)
        return driven + sum(flown)

    inner = [node for node in range(1, size) if node != rules["end"]]
    middles = (each for count in range(size) for each in permutations(inner, count))
    return min(cost((0, *middle, rules["end"])) for middle in middles)


@pytest.mark.parametrize(
    "pipeline", ["exact", "branch_and_cut(ring_star)", "romero_ilp", "milp(drone_mtz)"]
)
@given(instances())
def test_each_proof_equals_brute_force(pipeline, instance):
    result, best = tourkit.solve(made(*instance), pipeline, threads=1), optimum(*instance)
    assert (result.status, result.cost) == (
        ("infeasible", None) if best == math.inf else ("optimal", best)
    )


@given(instances())
def test_auto_finds_the_optimum_of_small_instances(instance):
    best = optimum(*instance)
    cost = tourkit.solve(made(*instance), threads=1, target=best if best < math.inf else None).cost
    assert cost == (None if best == math.inf else best)


@given(instances())
def test_the_lagrangian_bound_and_solution_enclose_the_optimum(instance):
    result = tourkit.solve(made(*instance), "lagrangian(drone_mtz, [cover], iterations=5)")
    best = optimum(*instance)
    assert (result.bound or 0) <= best <= (math.inf if result.cost is None else result.cost)


@pytest.mark.parametrize("factor", [0.1, 0.6])
def test_points_are_a_complete_graph(factor):
    points = random_points(7)
    lengths = {pair: math.dist(*points[list(pair)]) for pair in permutations(range(7), 2)}
    arcs = {pair: (length, factor * length) for pair, length in lengths.items()}
    best = optimum(7, arcs, {"end": 0, "drone_range": 600 * factor, "launch_from_start": True})
    problem = Drone.from_points(points, drone_factor=factor, drone_range=600)
    assert tourkit.solve(problem).cost == pytest.approx(best)
    assert tourkit.solve(problem, exact=True).cost == pytest.approx(best)


@pytest.mark.parametrize("exact", [[], ["--exact"]], ids=["auto", "exact"])
@pytest.mark.parametrize(("rule", "cost"), [([], 2411), (["--no-launch-from-start"], 3086)])
def test_the_papers_optimum_needs_its_launch_rule(cli, data, rule, cost, exact):
    file = next(data.glob("tspd/**/pli1_30_1000_1000_2_0.2_0.1"))
    assert cli("solve", file, "--json", *rule, *exact).json["cost"] == cost


def test_a_subtour_beside_the_direct_arc_is_spliced_in():
    arcs = {(0, 1): 1, (2, 3): 1, (3, 2): 1, (0, 2): 5, (3, 1): 5}
    problem = Drone.from_arcs(
        [(*pair, cost, 9) for pair, cost in arcs.items()],
        start=0,
        end=1,
        ids=range(4),
        drone_range=0,
    )
    assert mend(problem, np.array([1, 0, 3, 2], np.int32), Run(problem)).cost == 11
