"""Every method against brute force, and the evaluator against the competition's tours."""

import csv
import math
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import brute_force, random_matrix
from tourkit.plugin import Run, Solution
from tourkit.testing import check_moves
from tourkit_trigger_arc import EdgeAssembly, TriggerArc


def random_instance(size, seed, density=0.8, related=0.3, scale=1):
    """Relations raise and lower costs, and pile up on targets. Some arcs trigger themselves."""
    rng = np.random.default_rng(seed)
    pairs = [arc for arc in permutations(range(size), 2) if rng.random() < density]
    arcs = {(node, node): 1 for node in range(size)}
    arcs |= {arc: int(rng.integers(20)) * scale for arc in pairs}
    chosen = [(one, other) for one in pairs for other in pairs if rng.random() < related]
    return size, arcs, {pair: int(rng.integers(-5, 30)) * scale for pair in chosen}


def made(_size, arcs, relations):
    rows = [(*arc, cost) for arc, cost in arcs.items()]
    return TriggerArc.from_arcs(rows, [(*pair, cost) for pair, cost in relations.items()])


def cost_of(tour, arcs, relations):
    driven, total = list(pairwise([*tour, 0])) * (len(tour) > 1), 0
    for at, arc in enumerate(driven):
        changes = [relations[each, arc] for each in driven[:at] if (each, arc) in relations]
        total += changes[-1] if changes else arcs.get(arc, math.inf)
    return total


def optimum(size, arcs, relations):
    tours = ((0, *rest) for rest in permutations(range(1, size)))
    drivable = (tour for tour in tours if all(arc in arcs for arc in pairwise(tour)))
    return min((cost_of(tour, arcs, relations) for tour in drivable), default=math.inf)


def instances(largest):
    shares, scales = (
        st.sampled_from([0.0, 0.1, 0.5, 1.0]),
        st.sampled_from([1, 0.01, math.pi, 0, -1]),
    )
    sizes, seeds = st.integers(1, largest), st.integers(0, 2**16)
    return st.builds(random_instance, sizes, seeds, st.sampled_from([0.5, 0.8, 1]), shares, scales)


@pytest.mark.parametrize(
    ("pipeline", "largest"),
    [("exact", 7), ("branch_and_bound", 8), ("cerrone_ilp", 5), ("branch_and_cut(ordering)", 6)],
)
@given(st.data())
def test_each_proof_equals_brute_force(pipeline, largest, data):
    instance = data.draw(instances(largest))
    result, best = tourkit.solve(made(*instance), pipeline, threads=1), optimum(*instance)
    assert result.status == ("infeasible" if best == math.inf else "optimal")
    assert best == math.inf or result.cost == pytest.approx(best)


@given(instances(7))
def test_auto_proves_the_optimum_of_tiny_instances(instance):
    result, best = tourkit.solve(made(*instance), threads=1), optimum(*instance)
    assert result.status == ("infeasible" if best == math.inf else "optimal")
    assert result.cost == (None if best == math.inf else pytest.approx(best))


@pytest.mark.parametrize("seed", range(3))
def test_auto_finds_the_proven_optimum_by_beams_and_proves_it_if_given_time(seed):
    problem = made(*random_instance(16, seed, density=0.4, related=0.1))
    proof, result = tourkit.solve(problem, "branch_and_bound"), tourkit.solve(problem, threads=1)
    assert (result.status, result.cost) == ("feasible", proof.cost)
    assert tourkit.solve(problem, time_limit=600, threads=1).status == "optimal"


def test_a_proof_that_runs_out_of_steps_claims_nothing():
    problem = made(*random_instance(12, 0))
    assert tourkit.solve(problem, "branch_and_bound(steps=40)").status == "feasible"
    assert tourkit.solve(problem, "branch_and_bound(steps=3)").status != "infeasible"


@pytest.mark.parametrize(
    "pipeline",
    [
        "beam_search",
        "annealing([or_opt], start=20)",
        "annealing([segment_exchange], start=20)",
        "iterated_local_search(or_opt, random_exchanges)",
    ],
)
def test_each_search_finds_the_optimum_of_seven_nodes(pipeline):
    for seed in range(4):
        instance = random_instance(7, seed, density=1)
        assert tourkit.solve(made(*instance), pipeline, threads=1).cost == optimum(*instance)


@pytest.mark.parametrize("pipeline", ["memetic", "walk", "ruin_recreate", "iterated_local_search"])
def test_each_shared_search_improves_a_tour_with_its_defaults(pipeline):
    problem = made(*(instance := random_instance(9, seed=0, density=0.7)))
    first = tourkit.solve(problem, "base_tour").cost
    result = tourkit.solve(problem, pipeline, threads=1, target=first - 1)
    assert cost_of(result.tour, *instance[1:]) == result.cost < first


def test_a_child_has_arcs_of_both_parents_and_none_that_is_missing():
    """The parents differ in two places that lie apart, and the graph has only their arcs."""
    first, second = [0, 1, 2, 3, 4, 5, 6, 7], [0, 2, 1, 3, 4, 6, 5, 7]
    arcs = {arc: 1 for tour in (first, second) for arc in pairwise([*tour, 0])}
    problem = made(8, arcs, {})
    parents = problem.solution(first), problem.solution(second)
    children = (EdgeAssembly().cross(problem, *parents, Run(problem, seed=n)) for n in range(20))
    mixed = {(0, 2, 1, 3, 4, 5, 6, 7), (0, 1, 2, 3, 4, 6, 5, 7)}
    assert {tuple(child.tour) for child in children} == mixed


@pytest.mark.parametrize("pipeline", ["trigger_lagrangian", "lp_annealing"])
def test_the_papers_relaxations_enclose_the_optimum(pipeline):
    instance = random_instance(5, seed=1, related=0.1)
    result = tourkit.solve(made(*instance), pipeline, threads=1)
    assert result.bound <= optimum(*instance) <= result.cost


@pytest.mark.parametrize("related", [0.003, 0.05, 0.6])
def test_moves_are_priced_truly_however_far_back_the_triggers_lie(related):
    check_moves("segment_exchange", made(*random_instance(16, 2, density=1, related=related)))


def test_without_relations_it_is_an_asymmetric_tsp():
    matrix = random_matrix(8)
    problem = TriggerArc.from_arcs((*arc, matrix[arc]) for arc in permutations(range(8), 2))
    assert tourkit.solve(problem).cost == brute_force(matrix)


def test_the_constructor_finds_the_tour_that_is_hidden_among_few_arcs():
    rng = np.random.default_rng(0)
    arcs = {*pairwise([*(ring := rng.permutation(300).tolist()), ring[0]])}
    arcs |= {(tail, int(head)) for tail in range(300) for head in rng.integers(300, size=2)}
    problem = TriggerArc.from_arcs((*arc, rng.random()) for arc in sorted(arcs))
    assert tourkit.solve(problem, "base_tour").status == "feasible"


def test_the_competitions_tours_cost_what_they_are_listed_at(data):
    files = {path.stem: path for path in data.glob("tatsp/**/grf*.txt")}
    rows = csv.DictReader((data / "tatsp/competition_solutions.csv").read_text().splitlines())
    rows = [row for row in rows if row["instance_name"] in files]
    assert len(rows) > 30
    for row in rows:
        tour = Solution([int(node) for node in row["tour"].split(",")], 0)
        truth = tourkit.read(files[row["instance_name"]]).evaluate(tour)
        assert (truth.cost, truth.violations) == (pytest.approx(float(row["cost"])), ())


def test_the_smallest_instance_has_the_optimum_that_enumeration_gives(data):
    result = tourkit.solve(next(data.glob("tatsp/**/grf101.txt")), exact=True)
    assert (result.status, result.cost) == ("optimal", 16.96)


def test_a_beam_chooses_among_its_tours_by_their_cost():
    """The guide ranks the optimum, 4 2 0 3 1 at 2 + 12 + 17 + 0 + 6, only third."""
    edges = zip(combinations(range(5), 2), [2, 12, 17, 19, 18, 11, 6, 16, 2, 17], strict=True)
    arcs = [arc for (a, b), cost in edges for arc in ((a, b, cost), (b, a, cost))]
    problem = TriggerArc.from_arcs(arcs, [((0, 3), (3, 1), 0)], depot=4)
    assert tourkit.solve(problem, "beam_search", threads=1).cost == 37
