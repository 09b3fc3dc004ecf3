"""An outsider's models, on public names only, with the shared cuts."""

from itertools import combinations, permutations

import numpy as np
import pytest

import tourkit
from support import ROOT, random_matrix
from support.proofs import plane
from tourkit.linear import LinearModel, Rows
from tourkit.plugin import Run, Separator, Stage, component, resolve
from tourkit.testing import check_separator, samples
from tourkit_branch_and_cut import BranchAndCut
from tourkit_graph import Blossom, Comb, Subtour
from tourkit_graph.linear import EdgeModel
from tourkit_lagrangian import Lagrangian
from tourkit_milp import Milp
from tourkit_tsp import Tsp

SIZE = 7


def shaped(directed, optional, ends, size=SIZE):
    model = EdgeModel()
    model.variables("padding", 3)
    if directed:
        model.declare_arcs(model.variables("x", (size, size)), size, optional=optional, ends=ends)
    else:
        tails, heads = np.triu_indices(size, 1)
        x = model.variables("x", len(tails))
        model.declare_edges(x, size, tails, heads, optional=optional, ends=ends)
    return model


def every_tour(model):
    needed = set(np.flatnonzero(~model.optional))
    for count in range(2, SIZE + 1):
        for nodes in filter(needed.issubset, combinations(range(SIZE), count)):
            for tour in permutations(nodes):
                if (tour[0], tour[-1]) == model.ends if model.ends else tour[0] == nodes[0]:
                    yield tour


def with_subtour(model, rng):
    """An integer point with a tour of the first nodes, and a cycle through three others."""
    others = rng.permutation(np.arange(2, SIZE))
    ring = shaped(model.directed, True, None).point_of(others[:3])
    return model.point_of([0, *others[3:], 1]) + ring


def prism(model):
    """Halves on two triangles that three whole paths join; one runs through the ends 1 and 0."""
    point = np.zeros(len(model.costs))
    halves = [(0, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 4)]
    wholes = [(2, 5), (3, 6), (4, 1), *[(1, 0)] * (model.ends is None)]
    for edges, value in (halves, 0.5), (wholes, 1):
        for edge in edges:
            point[column(model, edge)] = value
    return point


def column(model, edge):
    return model.edges.columns[np.isin(model.tails, edge) & np.isin(model.heads, edge)][0]


SHAPES = pytest.mark.parametrize(
    ("optional", "ends"),
    [(False, None), (False, (0, 1)), (True, None), (True, (0, 1)), (np.arange(SIZE) > 2, None)],
)


@SHAPES
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("separator", [Subtour(), Blossom(), Comb()], ids=str)
def test_cuts_are_found_and_remove_no_tour(separator, directed, optional, ends):
    model, rng, run = shaped(directed, optional, ends), np.random.default_rng(0), Run(plane(4))
    tours = np.array([model.point_of(tour) for tour in every_tour(model)])
    broken = with_subtour(model, rng) if separator == Subtour() else prism(model)
    assert separator.separate(model, broken, run)
    mixed = (0.4 * with_subtour(model, rng) + 0.3 * (broken + rng.choice(tours)) for _ in range(30))
    cuts = Rows.join(separator.separate(model, point, run) for point in [broken, *mixed])
    for held, values, lower, upper in cuts:
        assert lower <= (activity := tours[:, held] @ values).min()
        assert activity.max() <= upper


@SHAPES
@pytest.mark.parametrize("directed", [False, True])
def test_a_tour_comes_back_from_its_point(directed, optional, ends):
    model = shaped(directed, optional, ends)
    for tour in list(every_tour(model))[::17]:
        point = model.point_of(tour)
        assert not model.degree_rows(np.isin(range(SIZE), tour)).violated(point)
        (cycle,) = model.cycles(point)
        assert tuple(cycle) in (tour, *[(tour[0], *tour[:0:-1])] * (not directed))


@pytest.mark.parametrize("seed", range(10))
def test_with_optional_nodes_subtour_finds_the_most_violated_cut(seed):
    model, rng = shaped(False, True, None), np.random.default_rng(seed)
    rings = [np.split(rng.permutation(SIZE), [3, 6 + seed % 2])[:2] for _ in range(2)]
    shares = rng.dirichlet([1, 1])
    point = sum(s * model.point_of(r) for s, two in zip(shares, rings, strict=True) for r in two)
    degrees = np.array([model.border([node]).at(point) for node in range(SIZE)])
    sides = (np.isin(range(SIZE), s) for k in (1, 2, 3) for s in combinations(range(SIZE), k))
    worst = max(degrees[s].max() + degrees[~s].max() - 2 - model.border(s).at(point) for s in sides)
    found = Subtour().separate(model, point, Run(plane(4))).violation(point).max(initial=0)
    assert found == pytest.approx(max(worst, 0), abs=1e-4)


@pytest.mark.parametrize("family", ["clustered", "drone", "pickup_delivery", "trigger_arc"])
def test_the_shared_cuts_hold_in_our_other_problems(family):
    for problem in samples(family, 7)[-1:]:
        assert check_separator(Subtour(), problem) > 0


@pytest.fixture
def flow(capsys):
    names = {}
    exec((ROOT / "docs/exact.md").read_text("utf-8").split("```python")[1].split("```")[0], names)
    return names["Flow"]()


def test_the_manuals_flow_model_proves_a_published_optimum(flow, data):
    stage = BranchAndCut(flow, separators=("subtour", "blossom"))
    result = tourkit.solve(data / "tsplib/eil51.tsp", ["lin_kernighan(kicks=500)", stage])
    assert (result.status, result.cost) == ("optimal", 426)


@component("plain")
class Plain:
    """Its model says nothing of edges."""

    def formulate(self, problem, run):
        return LinearModel()


@pytest.mark.parametrize(
    "stage",
    [
        BranchAndCut(Plain(), ("subtour",)),
        Milp(Plain(), ("blossom",)),
        Lagrangian(Plain(), solver="branch_and_cut(separators=[comb])"),
    ],
    ids=str,
)
@pytest.mark.parametrize("size", [5, 500])
def test_a_model_without_edges_is_refused_before_the_run(stage, size):
    with pytest.raises(tourkit.PipelineError, match=r"cannot serve plain.*EdgeModel"):
        resolve(stage, Stage, plane(size))


@pytest.mark.parametrize(
    ("family", "separator"),
    [
        ("clustered", "fan"),
        ("drone", "connectivity"),
        ("pickup_delivery", "precedence"),
        ("trigger_arc", "last_trigger"),
    ],
)
def test_a_problems_own_cuts_refuse_another_model(family, separator):
    problem = samples(family, 7)[0]
    with pytest.raises(tourkit.PipelineError, match=f"{separator} cannot serve plain"):
        resolve(BranchAndCut(Plain(), (separator,)), Stage, problem)


@pytest.mark.parametrize("family", ["clustered", "drone", "pickup_delivery", "trigger_arc"])
def test_the_shared_names_serve_another_model_in_every_problem(family):
    problem, model = samples(family, 7)[0], shaped(False, False, None)
    points = {"subtour": with_subtour(model, np.random.default_rng(0))}
    for name in "subtour", "blossom", "comb":
        separator = resolve(name, Separator, problem)
        assert separator.separate(model, points.get(name, prism(model)), Run(problem))


def test_a_back_end_refuses_a_model_that_it_is_handed():
    model, problem = LinearModel(), Tsp.from_matrix(random_matrix(4))
    model.require("some", model.variables("x", 2, cost=1).sum() >= 1)
    (stage,) = resolve("milp", Stage, problem).stages
    with pytest.raises(tourkit.PipelineError, match="subtour cannot serve LinearModel"):
        stage.solve(model.with_objective(model.costs), Run(problem))


@pytest.mark.parametrize(
    ("declare", "complaint"),
    [
        (lambda model, x: model.declare_arcs(x, 3), "square"),
        (lambda model, x: model.declare_edges(x, 3, [0], [1]), "shape"),
        (lambda model, x: model.declare_edges(x, 3, [0, 1], [1, 3]), "from 0 to 2"),
        (lambda model, x: model.declare_edges(2 * x, 3, [0, 1], [1, 2]), "multiples"),
    ],
)
def test_a_wrong_declaration_is_named(declare, complaint):
    model = EdgeModel()
    with pytest.raises(ValueError, match=complaint):
        declare(model, model.variables("x", 2))
