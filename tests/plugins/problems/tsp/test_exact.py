import math
from itertools import product

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings

import tourkit
from support import ROOT, random_matrix
from support.proofs import LARGE_EXACT, assert_proves, matrices, plane, solved
from tourkit._registry.entries import registry
from tourkit.linear import Rows, _model
from tourkit.plugin import Run, component
from tourkit.testing import BrokenLaw, _exact, check, check_formulation, check_separator
from tourkit_tsp import Comb, Dfj, Subtour, Tsp

TUTORIAL = ["mtz_plain", "mtz_warm", "mtz_cuts", "lazy_plain", "lazy_cuts_warm"]


@settings(max_examples=15)
@given(matrix=matrices(sizes=(6, 5, 4, 2)).filter(lambda matrix: matrix.max() < 1e9))
@pytest.mark.parametrize("formulation", ["dfj", "dfj(directed=True)", "mtz"])
def test_formulations_obey_the_laws(formulation, matrix):
    check_formulation(formulation, Tsp.from_matrix(matrix))


@pytest.mark.parametrize("formulation", ["dfj", "mtz"])
@pytest.mark.parametrize("separator", ["subtour", "blossom", "comb"])
def test_separators_obey_the_laws(separator, formulation):
    assert check_separator(separator, plane(8), formulation=formulation) > 0


@component("overeager", problems=["tsp"])
class Overeager:
    """Its cuts go one too far."""

    def separate(self, model, point, run):
        rows = Subtour().separate(model, point, run)
        return evolve(rows, upper=rows.upper - 1)


@component("flawed", problems=["tsp"])
class Flawed:
    """A model that forgets subtours, or forbids an edge."""

    forgets: bool = False

    def formulate(self, problem, run):
        model = Dfj(eliminate=False).formulate(problem, run)
        if self.forgets:
            model.lazy = {}
        else:
            model.require("whim", model.x[0] == 0)
        return model


def test_the_laws_catch_flaws():
    far_apart = Tsp.from_points([[0, 0], [0, 1], [1, 0], [50, 0], [50, 1], [51, 0]])
    with pytest.raises(BrokenLaw, match="removes a solution"):
        check_separator(Overeager(), far_apart)
    with pytest.raises(BrokenLaw, match="family whim"):
        check_formulation(Flawed(), far_apart)
    with pytest.raises(BrokenLaw, match="no solution"):
        check_formulation(Flawed(forgets=True), far_apart)


@component("silent", problems=["tsp"])
class Silent:
    """It never finds a cut."""

    def separate(self, model, point, run):
        return Rows.join()


def test_a_separator_that_never_cuts_breaks_its_law(monkeypatch):
    monkeypatch.setattr(_exact, "_MOST_POINTS", 20)
    with pytest.raises(BrokenLaw, match="gave no cut"):
        check_separator(Silent(), plane(6), points=[np.zeros(15)])
    with pytest.raises(BrokenLaw, match="gave no cut"):
        check(Silent(), [plane(4)])


def point_of(size, values):
    problem = plane(size)
    model = Dfj().formulate(problem, run := Run(problem))
    edges = zip(model.tails.tolist(), model.heads.tolist(), strict=True)
    return model, np.array([values.get(e, 0) + values.get(e[::-1], 0) for e in edges], float), run


@pytest.mark.parametrize("seed", range(30))
def test_subtour_finds_the_shortest_border(seed):
    rng, values = np.random.default_rng(seed), {}
    for share in rng.dirichlet(np.ones(2)):
        for cycle in np.split(rng.permutation(9), [rng.choice([3, 4, 9])]):
            for edge in zip(cycle.tolist(), np.roll(cycle, 1).tolist(), strict=True):
                values[edge] = values.get(edge, 0) + share
    model, point, run = point_of(9, values)
    sets = [np.array(bits) for bits in product([0, 1], repeat=9)][1:-1]
    shortest = min(point[s[model.tails] != s[model.heads]].sum() for s in sets)
    worst = Subtour().separate(model, point, run).violation(point).max(initial=0)
    assert worst == pytest.approx((2 - shortest) / 2, abs=1e-4)


def test_comb_cuts_off_a_point_that_obeys_all_subtours():
    """A prism in which each corner of one triangle has become a tight set of three nodes."""
    values = {(9, 10): 0.5, (10, 11): 0.5, (9, 11): 0.5}
    for corner in range(3):
        first, second, tip = 3 * corner, 3 * corner + 1, 3 * corner + 2
        values |= {(first, second): 1, (first, tip): 0.5, (second, tip): 0.5}
        values |= {(tip, 9 + corner): 1, (second, (first + 3) % 9): 0.5}
    model, point, run = point_of(12, values)
    assert not model.rows().violated(point)
    assert not Subtour().separate(model, point, run)
    assert Comb(tries=10).separate(model, point, run).violation(point).max() == 0.5


@settings(max_examples=100)
@given(matrices())
def test_exact_equals_brute_force(matrix):
    assert_proves(matrix, "exact")
    assert_proves(matrix, LARGE_EXACT)


@settings(max_examples=150)
@given(matrices())
def test_held_karp_never_passes_the_optimum(matrix):
    solved(matrix, "held_karp")
    solved(matrix, "greedy | held_karp")


@pytest.mark.parametrize(
    "problem", [plane(70, 1), Tsp.from_matrix(random_matrix(40))], ids=["plane", "asymmetric"]
)
def test_held_karp_comes_close_to_the_subtour_lp(problem):
    limit = tourkit.solve(problem, "milp(separators=[], relax=True)").bound
    assert 0.99 * limit < tourkit.solve(problem, "greedy | held_karp").bound <= limit


def test_held_karp_weighs_edges_that_no_neighbour_list_has():
    """Four far clumps, and a first tour that joins them badly."""
    rng = np.random.default_rng(0)
    points = rng.integers(0, 30, (60, 2)) + np.repeat(rng.integers(0, 2000, (4, 2)), 15, axis=0)
    problem = Tsp.from_points(points, metric="rounded")
    bound = tourkit.solve(problem, "random | held_karp").bound
    assert bound <= tourkit.solve(problem, "branch_and_cut").cost


def test_a_near_optimal_tour_eliminates_most_edges():
    problem = plane(100)
    run = Run(problem)
    run.execute("auto")
    assert len(Dfj().formulate(problem, run).costs) < math.comb(100, 2) / 5


@pytest.mark.parametrize(
    ("pipeline", "better"),
    [("mtz_plain", "exact"), ("lazy_plain", "exact"), ("milp", "exact"), ("random | milp", "held")],
)
def test_a_model_too_large_for_memory_is_refused(monkeypatch, pipeline, better):
    monkeypatch.setattr(_model, "_memory", lambda: 2**20)
    with pytest.raises(tourkit.InputError, match=rf"[\d,]+ variables.*GB.*{better}"):
        tourkit.solve(plane(100), pipeline)


def test_without_its_bundle_exact_names_the_command_that_installs_it(plug):
    installed = registry().entries
    installed[:] = [entry for entry in installed if entry.name != "branch_and_cut"]
    with pytest.raises(tourkit.PipelineError, match=r"pip install .tourkit\[exact\]"):
        tourkit.solve(plane(30), exact=True)


def test_the_manuals_formulation_proves_its_example(capsys):
    exec((ROOT / "docs/exact.md").read_text("utf-8").split("```python")[1].split("```")[0], {})
    assert capsys.readouterr().out == "optimal\n"


@pytest.mark.parametrize("recipe", TUTORIAL)
def test_the_tutorials_recipes_prove_its_instance(data, recipe):
    result = tourkit.solve(data / "tsplib/belgium14.tsp", recipe)
    assert (result.status, result.cost) == ("optimal", 547)


@pytest.mark.parametrize(
    ("file", "optimum"),
    [("tsplib/gr120.tsp", 6942), ("tsplib/pr107.tsp", 44303), ("atsp/ftv70.atsp", 1950)],
)
def test_exact_proves_published_optima(data, file, optimum):
    result = tourkit.solve(data / file, exact=True)
    assert (result.status, result.cost) == ("optimal", optimum)
