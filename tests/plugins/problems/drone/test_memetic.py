"""The preset `memetic`, and the crossover under it."""

import numpy as np
import pytest

import tourkit
from support import random_points
from tourkit.plugin import Run, component
from tourkit_drone import Drone, EdgeAssembly, GrowPath

PROBLEM = Drone.from_points(random_points(60), drone_factor=0.3)


@component("whole_tour", problems=["drone"])
class WholeTour:
    """The truck visits every node, in random order."""

    def construct(self, problem, run):
        return problem.solution([0, *1 + run.rng.permutation(problem.size - 1)])


@component("common_stops", problems=["drone"])
class CommonStops:
    """The truck keeps the stops that both parents have."""

    def cross(self, problem, first, second, run):
        return problem.solution(first.tour[np.isin(first.tour, second.tour)])


@component("barren", problems=["drone"])
class Barren:
    """It has no child, so the best member is the result."""

    initial: str | None = None

    def cross(self, problem, first, second, run):
        return None


@pytest.fixture(autouse=True)
def _installed(plug):
    plug(constructors=[WholeTour], crossovers=[CommonStops, Barren])


def solved(settings):
    return tourkit.solve(PROBLEM, f"memetic({settings})", threads=1)


def test_an_outsiders_plain_crossover_has_children_that_beat_the_members():
    settings = "4, initial=whole_tour, improve=chain, crossover="
    assert solved(settings + "common_stops").cost < solved(settings + "barren").cost / 2


def test_edge_assembly_alone_beats_the_best_of_its_members():
    assert solved("10, sweeps=1").cost < solved("10, sweeps=1, crossover=barren").cost


def test_a_crossover_may_choose_how_the_members_are_made():
    assert len(solved("2, crossover=barren('whole_tour')").tour) == PROBLEM.size
    assert len(solved("2, crossover=barren").tour) < PROBLEM.size


def test_no_initial_pipeline_is_refused_before_the_run():
    with pytest.raises(tourkit.PipelineError, match="at least one initial"):
        solved("initial=[]")


def test_a_member_keeps_its_cost_though_its_flights_are_longer_than_any_that_a_search_tries():
    problem = Drone.from_points(random_points(300), drone_factor=1)
    members = [GrowPath(sweeps=1).construct(problem, Run(problem)), problem.solution([0, 1])]
    population = EdgeAssembly().population(problem, members, Run(problem))
    assert population.costs.tolist() == pytest.approx([member.cost for member in members])
