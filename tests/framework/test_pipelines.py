"""The pipeline language: what it takes, what it refuses, and that it can be pasted back."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourkit
from support import BOARD, having, random_matrix
from tourkit import PipelineError
from tourkit.plugin import REQUIRED, Sampler, Stage, component, param, recipe, resolve
from tourkit_descent import Descent
from tourkit_tsp import Greedy, OrOpt, Tsp, TwoOpt

PROBLEM = Tsp.from_matrix(random_matrix(9))


def bound(pipeline):
    return resolve(pipeline, Stage, PROBLEM)


@pytest.mark.parametrize(
    "text",
    [
        "greedy(alpha=0.5) | descent(moves=[two_opt, or_opt(length=2)], order=random)",
        "greedy(0.5)|descent((two_opt(), or_opt(10, 2.0)), 'random')",
        "\n (greedy(alpha=5e-1))\n\t| descent('[two_opt, or_opt(length=2)]', order=random,)",
    ],
)
def test_text_and_objects_make_the_same_pipeline(text):
    assert bound(text) == Greedy(0.5) | Descent((TwoOpt(), OrOpt(length=2)), "random")


@pytest.mark.parametrize(
    ("text", "complaint", "marked"),
    [
        ("greedy | two_otp", "did you mean two_opt?", "two_otp"),
        ("greedy(alfa=1)", "did you mean alpha?", "alfa=1"),
        ("greedy(alpha=2)", "alpha must be a number from 0 up to 1, not 2", "2"),
        ("greedy(alpha=True)", "must be a number", "True"),
        ("greedy(0, 1)", "too many arguments", "1"),
        ("greedy(0, alpha=1)", "given twice", "alpha=1"),
        ("two_opt(neighbors=2.5)", "a whole number", "2.5"),
        ("descent(order=best)", "one of fixed, random, once", "best"),
        ("descent(moves=[swap, greedy])", "is a constructor, but a neighborhood", "greedy"),
        ("greedy | better", "better is an acceptance, but a stage", "better"),
        ("greedy | space_filling", "it needs coordinates", "space_filling"),
        ("timed(seconds=1)", "needs a value for stage", "timed"),
        ("timed(greedy | 5)", "expected the name of a stage", "5"),
        ("greedy | two-opt", "spelt with _", "two-opt"),
        ("greedy | os.abort()", "holds only names", "os.abort()"),
        ("greedy(**é)", "name=value", "**é"),
        ("greedy(alpha=1", "never closed", "("),
    ],
)
def test_an_error_names_the_cause_and_marks_the_place(text, complaint, marked):
    with pytest.raises(PipelineError) as caught:
        bound(text)
    cause, excerpt, carets = str(caught.value).split("\n")
    assert complaint in cause
    assert excerpt[carets.index("^") : len(carets)] == marked


@pytest.mark.parametrize("text", ["", "|", "timed(" * 50 + "swap" + ")" * 50, "-" * 9000 + "1"])
def test_empty_and_bottomless_pipelines_are_refused(text):
    with pytest.raises(PipelineError):
        bound(text)


@given(st.lists(st.sampled_from([*"()[],|=-'", "timed", "descent", "moves", "swap", "1", "None"])))
def test_any_text_is_a_pipeline_or_a_pipeline_error(tokens):
    try:
        pipeline = bound("timed(" + " ".join(tokens) + ")")
    except PipelineError:
        return
    assert bound(str(pipeline)) == pipeline


def test_objects_are_checked_like_text():
    with pytest.raises(PipelineError, match="alpha must be"):
        bound(Greedy(alpha=7))
    with pytest.raises(PipelineError, match="an instance of one"):
        bound(Greedy)


def test_the_whole_pipeline_is_checked_before_any_of_it_runs(cli, plug):
    plug(stages=[type(having("alarm", apply=lambda run: 1 / 0))])
    outcome = cli("solve", BOARD, "-p", "alarm | two_opt(nonsense=1)")
    assert (outcome.code, outcome.out) == (2, "")


def test_a_parameter_called_moves_does_not_make_a_sampler():
    with pytest.raises(PipelineError, match="cannot draw random moves"):
        resolve("descent", Sampler, PROBLEM)


def test_a_path_is_spelt_so_that_it_can_be_pasted_back(plug):
    @component("note")
    class Note:
        file: Path = param(REQUIRED, "Unused.")

        def apply(self, run):
            pass

    plug(stages=[Note])
    assert bound(str(Note(Path("/a b/c.txt")))).stages == (Note(Path("/a b/c.txt")),)


def test_a_name_resolves_to_the_component_of_the_problem_at_hand(plug):
    members = {"descend": lambda *_: None}
    plug(neighborhoods=[component("two_opt", problems=["other"])(type("Other", (), members))])
    plug(neighborhoods=[component("foreign", problems=["other"])(type("Foreign", (), members))])
    assert bound("two_opt").stages == (TwoOpt(),)
    with pytest.raises(PipelineError, match="foreign is for other, not for tsp"):
        bound("foreign")


def test_recipes_expand_in_place(plug):
    plug(recipes=[recipe("inner", "two_opt", ""), recipe("outer", "greedy | inner", "")])
    assert str(bound("outer | swap")) == "greedy | two_opt | swap"


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("mine", "contains itself"),
        ("absent", r'needs the bundle extra: pip install "tourkit\[extra'),
    ],
)
def test_a_recipe_that_cannot_expand_says_why(text, complaint, plug):
    plug(recipes=[recipe("mine", text, "", bundle="extra")])
    with pytest.raises(PipelineError, match=complaint):
        bound("mine")


@pytest.mark.parametrize(
    "pipeline", [None, "random | iterated_local_search(descent(order=random), iterations=200)"]
)
@pytest.mark.parametrize("threads", [1, 2])
def test_the_expanded_pipeline_and_the_seed_repeat_a_run(pipeline, threads):
    first = tourkit.solve(BOARD, pipeline, seed=5, threads=threads)
    assert "auto" not in first.pipeline
    again = tourkit.solve(BOARD, first.pipeline, seed=first.seed, threads=threads)
    assert (again.tour, again.pipeline) == (first.tour, first.pipeline)


@pytest.mark.parametrize(
    "text",
    [
        "greedy # start\n| two_opt",
        "# it's the start\r\ngreedy | # then\r two_opt # | or_opt",
        "timed('greedy # start\n| two_opt')",
    ],
)
def test_a_comment_ends_with_its_line(text):
    assert "greedy | two_opt" in str(resolve(text, Stage, tourkit.read(BOARD)))
