from itertools import combinations, permutations
from math import inf

import numpy as np
import pytest
from attrs import evolve

import tourkit
from support.orders import Tardiness, Timed, planted_tour
from tourkit.plugin import Run, Sampler, Solution, component, resolve
from tourkit.testing import cases, check_state
from tourkit_sequence import OrOpt, Swap, TwoOpt
from tourkit_walk import RandomWalk


@pytest.fixture(autouse=True)
def _problems(plug):
    plug(problems=[Timed, Tardiness])


def brute_force(problem):
    start = () if problem.start is None else (problem.start,)
    others = permutations(set(range(problem.size)) - set(start))
    return min(each.cost for rest in others if (each := problem.solution((*start, *rest))))


@pytest.mark.parametrize("case", cases("tourkit-sequence"), ids=str)
def test_components_obey_the_laws_of_their_kind(case):
    """The largest has neighbour lists, and its constructors break rules."""
    small = [Timed.planted(1, 50), Timed.planted(7, 150), Tardiness(2), Tardiness(6)]
    case.check(small if "recipe" in case.label else [*small, Timed.planted(26, 200)])


@pytest.mark.parametrize("problem", [Timed.planted(9, 30), Timed.planted(9, 999), Tardiness(9)])
def test_the_state_obeys_the_laws(problem):
    check_state(problem)


@pytest.mark.parametrize("size", [1, 2, 3, 4, 7])
@pytest.mark.parametrize(
    "pipeline", ["auto", "penalty_walk", "ruin_recreate", "memetic(population=6)"]
)
def test_a_search_equals_brute_force(size, pipeline):
    for problem in Timed.planted(size, 90), Tardiness(size):
        assert tourkit.solve(problem, pipeline, threads=1).cost == brute_force(problem)


def reversals(nodes):
    for first, stop in combinations(range(len(nodes) + 1), 2):
        yield nodes[:first] + nodes[first:stop][::-1] + nodes[stop:]


def relocations(nodes):
    for first, stop in combinations(range(len(nodes) + 1), 2):
        segment, rest = nodes[first:stop], nodes[:first] + nodes[stop:]
        for place in range(len(rest) + 1) if len(segment) <= 3 else ():
            if place != first:
                yield from (rest[:place] + segment[::way] + rest[place:] for way in (1, -1))


def exchanges(nodes):
    for one, other in combinations(nodes, 2):
        yield [{one: other, other: one}.get(node, node) for node in nodes]


@pytest.mark.parametrize(
    ("neighborhood", "orders"), [(TwoOpt(), reversals), (OrOpt(), relocations), (Swap(), exchanges)]
)
@pytest.mark.parametrize("problem", [Timed.planted(7, 999), Tardiness(6)], ids=["trip", "free"])
def test_random_moves_are_the_whole_neighborhood_and_no_more(neighborhood, orders, problem):
    state, fixed = problem.state(None), [0] * (problem.start is not None)
    moves, nodes, drawn = neighborhood.moves(state, Run(problem)), list(range(problem.size)), set()
    for _ in range(10_000):
        moves.propose(inf)
        drawn.add(tuple(state.order.nodes[:-1].tolist()))
        moves.undo()
    assert drawn == {tuple(nodes), *((*fixed, *each) for each in orders(nodes[len(fixed) :]))}


@pytest.mark.parametrize("name", ["two_opt", "or_opt", "swap"])
def test_a_trial_gives_up_only_above_the_threshold(name):
    problem = Timed.planted(30, 150)
    state, given_up = problem.state(None), 0
    moves = resolve(name, Sampler, problem).moves(state, Run(problem))
    for _ in range(600):
        cost = moves.propose(state.cost)
        truth = problem.state(Solution(state.order.nodes[:-1], 0)).cost
        assert cost == truth or (cost == inf and truth >= state.cost)
        given_up += cost == inf and truth > state.cost
        moves.keep() if cost <= state.cost else moves.undo()
    assert given_up > 100


@pytest.mark.parametrize(
    "pipeline",
    [
        "auto",
        "penalty_walk(sweeps=0)",
        "walk(steps=100000)",
        "iterated_local_search(iterations=20)",
    ],
)
def test_tight_windows_are_met_from_an_infeasible_start(pipeline):
    problem = Timed.planted(28, 20)
    assert not problem.state(None).feasible
    assert tourkit.solve(problem, pipeline, threads=1).status == "feasible"


def test_windows_that_no_order_meets_are_proven_infeasible_only_by_enumeration():
    problem = evolve(Timed.planted(6, 0), closes=np.ones(6))
    assert tourkit.solve(problem, "penalty_walk", threads=1).status == "unknown"
    assert tourkit.solve(problem).status == "infeasible"


@pytest.mark.parametrize("size", [1, 2, 7])
def test_a_tiny_instance_is_proven_and_does_not_sit_out_its_limit(size):
    for problem in Timed.planted(size, 90), Tardiness(size):
        result = tourkit.solve(problem, time_limit=20)
        assert (result.status, result.cost) == ("optimal", brute_force(problem))


def lenient(size):
    """Its penalty is so low that orders which break rules are the cheapest."""
    problem = Timed.planted(size, 300)
    vars(problem)["penalty"] = 1e-3
    return problem


@pytest.mark.parametrize("seed", range(5))
def test_a_walk_loses_no_feasible_record_to_a_cheaper_infeasible_state(seed):
    problem, passed = lenient(14), []

    @component("watched", problems=["timed"])
    class Watched(OrOpt):
        def moves(self, state, run):
            inner = OrOpt().moves(state, run)

            class Moves:
                propose, undo = inner.propose, inner.undo

                def keep(self):
                    inner.keep()
                    passed.extend([state.cost] * state.feasible)

            return Moves()

    walk = RandomWalk((Watched(),), "better", 2000)
    start = problem.solution(planted_tour(14))
    result = tourkit.solve(problem, walk, seed=seed, initial=start)
    assert result.cost == min([start.cost, *passed])


def test_a_descent_does_not_leave_feasibility():
    problem = lenient(12)
    start = problem.solution(planted_tour(12))
    state = problem.state(start)
    for neighborhood in TwoOpt(), OrOpt(), Swap():
        neighborhood.descend(state, Run(problem))
        assert state.feasible


def test_an_order_with_no_costs_is_refused_what_needs_them():
    with pytest.raises(tourkit.PipelineError, match="not a round trip"):
        tourkit.solve(Tardiness(5), "nearest_neighbor")
