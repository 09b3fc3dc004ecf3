"""Each bundle, alone in a fresh environment."""

import pytest

from support.files import RECTANGLE
from support.installs import INSTALLING, Environment

pytestmark = INSTALLING

PROBLEMS = ["tsp", "clustered", "pickup-delivery", "drone", "trigger-arc"]
HEAVY = {
    "exact": {"pyscipopt", "cvxpy", "highspy"},
    "plot": {"matplotlib"},
    "tune": {"optuna"},
    "dask": {"distributed"},
}


@pytest.fixture
def alone(dist, tmp_path):
    def install(bundle):
        (root,) = dist.glob("tourkit-*.whl")
        (environment := Environment(tmp_path)).uv("--find-links", dist, f"{root}[{bundle}]")
        optional = set().union(*HEAVY.values(), (f"tourkit-{name}" for name in PROBLEMS[1:]))
        own = HEAVY.get(bundle, {f"tourkit-{bundle}"})
        assert environment.packages() & optional == own & optional
        return environment

    return install


@pytest.mark.parametrize("bundle", PROBLEMS)
def test_a_problems_bundle_solves_it(bundle, alone):
    environment, problem = alone(bundle), bundle.replace("-", "_")
    environment.run("tourkit", "generate", problem, "--nodes", "21", "-o", "instance.txt")
    result = environment.json("solve", "instance.txt", "--problem", problem)
    assert (result["problem"], result["status"]) in {(problem, "feasible"), (problem, "optimal")}


def test_a_file_for_a_missing_problem_says_what_to_install(alone):
    environment = alone("tsp")
    (environment.folder / "sets.tsp").write_text(RECTANGLE.replace("TSP", "GTSP"))
    message = environment.run("tourkit", "solve", "sets.tsp", code=2)
    assert 'for clustered or drone or pickup_delivery or trigger_arc: pip install "' in message


@pytest.mark.parametrize(
    ("bundle", "options"),
    [
        ("exact", ["-p", "branch_and_cut"]),
        ("plot", ["--plot", "tour.png"]),
        ("bench", ["--executor", "local(workers=1)"]),
        ("dask", ["--executor", "dask(workers=1)"]),
    ],
)
def test_a_tools_bundle_brings_its_option(bundle, options, alone):
    assert alone(bundle).cost(*options) == 140


def test_the_bundle_tune_tunes(alone):
    environment = alone("tune")
    environment.run("tourkit", "generate", "tsp", "--nodes", "30", "-o", "wide.tsp")
    options = "-p", "choice(random, greedy)", "--seeds", "1", "--test", "rectangle.tsp"
    assert environment.json("tune", "wide.tsp", *options)["best"] == "greedy"
