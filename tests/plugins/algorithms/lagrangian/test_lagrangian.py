import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import random_matrix
from support.proofs import matrices, plane, solved
from tourkit_tsp import Tsp

RULES = ["polyak", "harmonic", "geometric"]


@given(
    matrix=matrices(),
    start=st.sampled_from(["", "random | "]),
    relaxation=st.sampled_from(["dfj", "dfj, [degree, subtour]", "mtz, [order]", "mtz, [degree]"]),
    rule=st.sampled_from(RULES),
)
def test_no_bound_passes_the_optimum(matrix, start, relaxation, rule):
    result, optimum = solved(matrix, f"{start}lagrangian({relaxation}, rule={rule}, iterations=6)")
    assert result.status != "infeasible" or optimum == float("inf")


@pytest.mark.parametrize("rule", RULES)
def test_multipliers_for_lazy_rows_close_most_of_the_gap_to_the_lp(rule):
    """Assignments are integral, so the best Lagrangian bound is that of the subtour LP."""
    problem, model = plane(10, 2), "dfj(directed=True, eliminate=False)"
    best = tourkit.solve(problem, f"milp({model}, separators=[], relax=True)").bound
    first = tourkit.solve(problem, f"greedy | lagrangian({model}, iterations=1)").bound
    last = tourkit.solve(problem, f"greedy | lagrangian({model}, rule={rule}, iterations=60)").bound
    assert first + 0.75 * (best - first) < last <= best


def test_relaxed_points_are_repaired_into_tours():
    result = tourkit.solve(plane(15), "lagrangian(iterations=1)")
    assert result.bound < result.cost


def test_any_back_end_solves_the_rest():
    problem = Tsp.from_matrix(random_matrix(9))
    ours = tourkit.solve(problem, "lagrangian(iterations=1)")
    theirs = tourkit.solve(problem, "lagrangian(iterations=1, solver=milp(separators=[]))")
    assert ours.bound == theirs.bound


@pytest.mark.parametrize(
    ("options", "complaint"),
    [("dualize=[degre]", "did you mean degree"), ("solver=greedy", "solves models")],
)
def test_mistakes_are_named(options, complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        tourkit.solve(plane(6), f"lagrangian({options})")
