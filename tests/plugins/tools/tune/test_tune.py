"""The tuner, on a stage whose best parameters are known, and on an executor in this process."""

import json
from typing import Literal

import optuna
import pytest

import tourkit
from support import spawn
from tourkit.plugin import component, param
from tourkit_tune._space import Space

RUNS = []


@component("dial", problems=["tsp"])
class Dial:
    """On points along a line, the tour is the worse the farther `turn` is from 7."""

    turn: int = param(2, "", low=0, high=12)
    rate: float = param(0.5, "", low=0.01, high=1)
    way: Literal["up", "down"] = "up"

    def apply(self, run):
        RUNS.extend([(self, run.problem.name)] * (run.time_left > 1))
        if self.turn == 12:
            raise ZeroDivisionError
        tour = list(range(run.problem.size))
        for miss in range(abs(self.turn - 7)):
            tour[3 * miss + 1 : 3 * miss + 3] = [3 * miss + 2, 3 * miss + 1]
        run.offer(run.problem.solution(tour))


@component("here")
class Here:
    def capacity(self):
        return 1

    def map(self, work, jobs, timeout=None):
        for job in jobs:
            try:
                yield job, work(job)
            except tourkit.PluginError as error:
                yield job, error


@pytest.fixture
def lines(saved):
    def line(size):
        points = "".join(f"{node} {10 * node} 0\n" for node in range(1, size + 1))
        head = f"NAME: line{size}\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: EUC_2D\n"
        return saved(f"{head}NODE_COORD_SECTION\n{points}", f"line{size}.tsp")

    return [line(size) for size in (25, 26, 27)]


@pytest.fixture
def tune(cli, plug, lines):
    plug(stages=[Dial], executors=[Here])
    RUNS.clear()
    return lambda *options: cli("tune", *lines, "--executor", "here", "--json", *options)


def test_it_finds_the_best_value_and_tries_it_on_what_was_kept_out(tune):
    """The line of 26 is 500 there and back, and each of the default's five misses adds 20."""
    result = tune("-p", "dial(turn=range())", "--budget", 200).json
    assert (result["best"], result["baseline"]) == ("dial(turn=7)", "dial")
    assert list(result["test"]) == ["line26.tsp"]
    row = result["test"]["line26.tsp"]
    assert (row["baseline_cost"], row["best_cost"]) == (600, 500)
    assert result["change"] == pytest.approx(-100 / 6)
    assert {dial.turn for dial, name in RUNS if name == "line26"} == {2, 7}


def test_losers_are_dropped_early_and_a_fault_only_loses(tune):
    outcome = tune("-p", "dial(turn=choice(0, 12, 7))", "--budget", 200)
    assert outcome.json["best"] == "dial(turn=7)"
    assert "ZeroDivisionError" in outcome.err
    assert all(0 < sum(dial.turn == turn for dial, _ in RUNS) <= 6 for turn in (0, 12))


def test_the_baseline_stays_unless_it_is_beaten(tune):
    result = tune("-p", "dial(turn=range(0, 6))", "--baseline", "dial(7)", "--budget", 60).json
    assert (result["best"], result["change"]) == ("dial(7)", 0)


def test_a_study_resumes_without_repeating_a_run(tune, tmp_path):
    study = tmp_path / "study.jsonl"
    options = "-p", "dial(turn=range(0, 11), rate=logrange())", "-o", study
    first = tune(*options, "--budget", 50).json
    made = len(RUNS)
    assert (tune(*options, "--budget", 50).json, len(RUNS)) == (first, made)
    study.write_bytes(study.read_bytes() + b'{"pipeline": "cut o')
    second = tune(*options, "--budget", 150).json
    assert second["trials"] > first["trials"]
    assert second["runs"] == len(RUNS) > made
    header = json.loads(study.read_text().splitlines()[0])
    assert (header["format"], header["version"]) == ("tourkit-tune", 1)
    assert "its runs had seeds 6, not 2" in tune(*options, "--seeds", 2).err


@pytest.mark.parametrize(
    ("pipeline", "cause"),
    [
        ("dial", "nothing to tune"),
        ("dial(turn=range(5, 1))", "the lower one first"),
        ("dial(turn=logrange())", "above 0"),
        ("dial(turn=choice())", "needs the values"),
        ("dial(range(1, 5))", "as name="),
        ("dial(turn=range(20, 30))", "up to 12"),
        ("dial(tern=range(1, 3))", "no parameter tern"),
        ("dial(turn=range(1, 3)", "cannot read"),
    ],
)
def test_a_wrong_space_is_bad_input(tune, pipeline, cause):
    outcome = tune("-p", pipeline, "--seeds", 1)
    assert (outcome.code, outcome.out) == (2, "")
    assert cause in outcome.err


def test_a_range_inside_a_choice_counts_only_on_its_branch(plug, lines):
    plug(stages=[Dial])
    text = "choice(greedy, dial(rate=range(), way=choice())) | two_opt(neighbors=range(3, 5))"
    space, study = Space(text, tourkit.read(lines[0])), optuna.create_study()
    assert space.defaults() == "greedy | two_opt"
    drawn = {space.sample(trial): len(trial.params) for trial in (study.ask() for _ in range(60))}
    assert {(text[:4], count) for text, count in drawn.items()} == {("gree", 2), ("dial", 4)}


def test_it_runs_in_processes_of_its_own(lines):
    pipeline = "choice(random, nearest_neighbor)"
    outcome = spawn("tune", *lines, "-p", pipeline, "--seeds", 2, "--jobs", 2)
    assert outcome.out.splitlines()[-1] == "nearest_neighbor", outcome.err
