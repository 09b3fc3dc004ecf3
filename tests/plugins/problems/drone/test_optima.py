"""Every method against brute force, and against published optima."""

import math

import numpy as np
import pytest
from hypothesis import given, settings

import tourkit
from support import random_points
from support.flights import instances, made, optimum, optimum_of_points
from tourkit.plugin import Run
from tourkit_drone import Drone
from tourkit_drone.exact.repair import mend


@pytest.mark.parametrize(
    "pipeline", ["exact", "branch_and_cut(ring_star)", "romero_ilp", "milp(drone_mtz)"]
)
@given(instances())
def test_each_proof_equals_brute_force(pipeline, instance):
    result, best = tourkit.solve(made(*instance), pipeline, threads=1), optimum(*instance)
    assert (result.status, result.cost) == (
        ("infeasible", None) if best == math.inf else ("optimal", best)
    )


@settings(max_examples=80)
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
    best = optimum_of_points(points, factor, drone_range=600)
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


@pytest.mark.parametrize("size", range(1, 7))
@pytest.mark.parametrize("side", [1, 2, 30], ids=["one place", "coincident", "scattered"])
def test_auto_finds_the_optimum_among_few_points(size, side):
    for seed in range(12):
        rng, points = np.random.default_rng([size, seed]), random_points(size, seed, side)
        factor = rng.choice([0, 0.1, 0.5, 2])
        rules = {
            "end": int(rng.integers(min(size, 2))),
            "drone_range": [0, side, math.inf][seed % 3],
            "launch_from_start": seed % 4 > 0,
            "truck_only": np.flatnonzero(rng.random(size) < 0.25).tolist(),
        }
        best = optimum_of_points(points, factor, **rules)
        problem = Drone.from_points(points, drone_factor=factor, **rules)
        assert tourkit.solve(problem, threads=1, target=best + 1e-9).cost == pytest.approx(best)


@pytest.mark.parametrize(
    "pipeline",
    [
        "memetic(population=6)",
        "memetic(population=6, islands=2, initial=grow_path(sweeps=2), improve=add_drop)",
        "grow_path(sweeps=1) | walk",
        "grow_path(sweeps=1) | iterated_local_search",
        "grow_path(sweeps=1) | annealing(chain)",
        "grow_path(sweeps=1) | ruin_recreate",
    ],
)
@pytest.mark.parametrize("truck_only", [[], [2, 5]])
def test_each_search_reaches_the_optimum_on_its_own(pipeline, truck_only):
    for seed in range(4):
        points, rules = random_points(7, seed), {"drone_range": 900, "truck_only": truck_only}
        best = optimum_of_points(points, 0.3, **rules)
        problem = Drone.from_points(points, drone_factor=0.3, **rules)
        result = tourkit.solve(problem, pipeline, threads=1, target=best + 1e-9)
        assert result.cost == pytest.approx(best)


@pytest.mark.parametrize("seed", range(4))
def test_grow_path_ends_near_the_optimum(seed):
    """It gives the route at which it has cooled, which need not be the best that it has met."""
    points = random_points(7, seed)
    problem = Drone.from_points(points, drone_factor=0.3, truck_only=[2, 5])
    best = optimum_of_points(points, 0.3, truck_only=[2, 5])
    assert tourkit.solve(problem, "grow_path(sweeps=300)").cost == pytest.approx(best, rel=0.01)


@pytest.mark.parametrize("descent", ["add_drop", "chain"])
@pytest.mark.parametrize(("truck_only", "cost"), [([], 6 + 1), ([2], 10)])
def test_a_descent_drops_a_stop_unless_it_is_for_the_truck(descent, truck_only, cost):
    """The detour is two sides of 5 in place of one of 6. A flight there and back costs 1."""
    points = [[0, 0], [6, 0], [3, 4]]
    problem = Drone.from_points(points, drone_factor=0.1, end=1, truck_only=truck_only)
    assert tourkit.solve(problem, descent, initial=[0, 2, 1]).cost == pytest.approx(cost)


@pytest.mark.parametrize("separator", ["connectivity", "blossom"])
@given(instances())
def test_no_separator_cuts_off_the_optimum(separator, instance):
    result = tourkit.solve(made(*instance), f"branch_and_cut(drone_mtz, [{separator}])", threads=1)
    assert (math.inf if result.cost is None else result.cost) == optimum(*instance)
