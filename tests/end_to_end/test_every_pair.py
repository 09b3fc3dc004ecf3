"""Each component that is declared for any problem solves each problem, or is refused at once."""

import pytest

import tourkit
from tourkit._pipeline.serving import served
from tourkit._registry.entries import STEP_KINDS, registry
from tourkit.plugin import REQUIRED, parameters, recipe
from tourkit.testing import samples

PROBLEMS = [entry.name for entry in registry().all("problem")]
GENERIC = [
    entry
    for entry in registry().all(STEP_KINDS)
    if not entry.declared.problems
    and all(each.default is not REQUIRED for each in parameters(entry.cls))
]


@pytest.mark.parametrize("entry", GENERIC, ids=lambda entry: entry.name)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_it_solves_what_the_list_says_and_is_refused_elsewhere(entry, problem):
    """A refusal may also depend on the instance, but some instance has to be solved."""
    costs, refusals, pipeline = [], [], f"default | {entry.name}"
    for instance in samples(problem, 8):
        try:
            costs.append(tourkit.solve(instance, pipeline, time_limit=0.03, threads=1).cost)
        except tourkit.PipelineError as refusal:
            refusals.append(refusal)
    assert all(each.result is None and entry.name in str(each) for each in refusals)
    assert any(cost is not None for cost in costs) == bool(served(entry, [problem]))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_another_problems_component_is_refused(problem):
    own = {entry.name for entry in registry().all(STEP_KINDS, problem)}
    instance = samples(problem, 8)[0]
    for name in {entry.name for entry in registry().all(STEP_KINDS)} - own:
        with pytest.raises(tourkit.PipelineError, match=f"{name} is for .*, not for {problem}"):
            tourkit.solve(instance, name)


def test_the_list_and_the_explanation_name_the_problems_of_eax(cli):
    rows = {row["name"]: row["problems"] for row in cli("list", "stage", "--json").json}
    assert rows["eax"] == rows["lin_kernighan"] == ["tsp"]
    assert "For tsp, from" in cli("explain", "lin_kernighan").out
    assert "lin_kernighan" not in cli("list", "--problem", "clustered").out


def test_no_caret_points_at_a_word_that_the_user_did_not_type(plug):
    plug(recipes=[recipe("hidden", "default | lin_kernighan", "It names a stage.")])
    with pytest.raises(tourkit.PipelineError, match=r"^in the recipe hidden: [^^]*$"):
        tourkit.solve(samples("clustered", 8)[0], "hidden")
