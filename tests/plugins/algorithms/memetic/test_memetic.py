import threading

import numpy as np
import pytest

import tourkit
from support import brute_force, having, random_matrix, random_points
from tourkit.plugin import Run, Solution, component
from tourkit.testing import BrokenLaw, check, samples
from tourkit_memetic import Memetic


@component("head_and_tail", problems=["tsp"])
class HeadAndTail:
    """A beginning of the first parent, and the other nodes in the order of the second."""

    def cross(self, problem, first, second, run):
        head = first.tour[: run.rng.integers(problem.size)]
        return problem.solution(np.append(head, second.tour[~np.isin(second.tour, head)]))


@pytest.fixture(autouse=True)
def _installed(plug):
    plug(crossovers=[HeadAndTail])


def test_a_plain_crossover_obeys_the_laws_and_a_liar_does_not():
    check(HeadAndTail())
    liar = having(cross=lambda problem, first, second, run: Solution(first.tour, first.cost - 1))
    with pytest.raises(BrokenLaw, match="claimed a cost"):
        check(liar, samples("tsp", 8))
    with pytest.raises(tourkit.PluginError, match="claimed a cost"):
        tourkit.solve(random_points(9), Memetic(liar))


@pytest.mark.parametrize("symmetric", [True, False])
@pytest.mark.parametrize(
    "settings", ["head_and_tail", "edge_assembly", "edge_assembly, [random], or_opt", "islands=3"]
)
def test_it_finds_the_optimum_of_a_small_instance(settings, symmetric):
    matrix = random_matrix(9, 3, symmetric=symmetric)
    result = tourkit.solve(matrix, f"memetic({settings}, population=10)", threads=2)
    assert result.cost == brute_force(matrix)


def test_children_do_better_than_their_ancestors():
    points, settings = random_points(60), "initial=[random], improve=two_opt, population=8"
    barren = tourkit.solve(points, "random | two_opt", threads=1)
    assert tourkit.solve(points, f"memetic(head_and_tail, {settings})").cost < barren.cost


@pytest.mark.parametrize("crossover", ["head_and_tail", "edge_assembly"])
def test_islands_follow_from_the_seed_wherever_batches_end(crossover, monkeypatch):
    points, pipeline = random_points(50), f"memetic({crossover}, population=6, rounds=2)"
    usual = tourkit.solve(points, pipeline, threads=2).tour
    monkeypatch.setattr(Run, "batches", lambda run, first=1: iter(lambda: 2, None))
    assert tourkit.solve(points, pipeline, threads=2).tour == usual


def test_each_island_has_a_thread_and_gets_the_others_best():
    met = {}

    def cross(problem, first, second, run):
        met.setdefault(run, (threading.get_ident(), set()))[1].add(first.cost)

    stage = Memetic(having(cross=cross), initial="[random]", population=4)
    result = tourkit.solve(random_points(30), stage, threads=2)
    (one, ones_costs), (other, others_costs) = met.values()
    assert one != other
    assert len(ones_costs & others_costs) == 2
    assert min(ones_costs) == min(others_costs) == result.cost


def test_a_round_with_too_few_members_is_not_the_last():
    turns = []
    unlucky = having(apply=lambda run: turns.append(1) or (len(turns) > 3 and run.state()))
    stage = Memetic(HeadAndTail(), [unlucky], having(apply=id), population=3, rounds=2)
    assert tourkit.solve(random_points(9), stage, threads=1).status == "feasible"
