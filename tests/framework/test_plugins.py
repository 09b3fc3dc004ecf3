"""Plugins that are broken, clash, or fail in the midst of a run."""

import json

import pytest

import tourkit
from support import ONE_WAY, having, spawn
from tourkit._registry.entries import Registry
from tourkit.plugin import Match, Solution, component, param
from tourkit_tsp import Tsp

HEAD = "from tourkit.plugin import component, hookimpl\n"
GREEDY = """
@component("greedy", problems=["tsp"])
class Mine:
    def construct(self, problem, run): raise SystemExit(9)
    def apply(self, run): raise SystemExit(9)
"""
BROKEN = {
    "import absent_library": "No module named 'absent_library'",
    "def (": "SyntaxError",
    "@hookimpl\ndef tourkit_constructor(register): pass": "did you mean tourkit_constructors?",
    "def tourkit_constructors(register): pass": "not marked with @hookimpl",
    "@hookimpl\ndef tourkit_stages(register): 1 / 0": "ZeroDivisionError",
    "@hookimpl\ndef tourkit_stages(register): register(int)": "has no method apply",
    GREEDY
    + "@hookimpl\ndef tourkit_constructors(register): register(Mine)": "has one of that name",
    GREEDY + "@hookimpl\ndef tourkit_stages(register): register(Mine)": "the stage greedy",
    GREEDY.replace("Mine:", "Mine:\n    x: 'Absent' = 1\n    recognise = read = None")
    + "@hookimpl\ndef tourkit_readers(register): register(Mine)": "'Absent' is not defined",
    "def odd(x: int | str): pass\n@hookimpl\ndef tourkit_commands(register): register(odd)": "odd",
}


@pytest.fixture
def broken(tmp_path):
    """An environment in which a plugin is installed for each way of being broken."""
    for number, source in enumerate(BROKEN):
        (tmp_path / f"aa{number}.py").write_text(HEAD + source)
        (record := tmp_path / f"aa{number}-1.dist-info").mkdir()
        (record / "METADATA").write_text(f"Name: aa{number}\nVersion: 1\n")
        (record / "entry_points.txt").write_text(f"[tourkit.plugins]\nsame = aa{number}\n")
    return {"PYTHONPATH": tmp_path}


def test_each_broken_plugin_is_named_in_one_warning_and_the_rest_work(broken, saved):
    outcome = spawn("solve", saved(ONE_WAY), "-p", "greedy", "--json", env=broken)
    assert (outcome.code, outcome.json["cost"]) == (0, 6), outcome.err
    warnings = [line for line in outcome.err.splitlines() if "compiling" not in line]
    assert len(warnings) == len(BROKEN)
    for number, complaint in enumerate(BROKEN.values()):
        assert any(f"aa{number} " in line and complaint in line for line in warnings), complaint


def test_doctor_lists_the_broken_plugins(broken):
    outcome = spawn("doctor", env=broken)
    assert (outcome.code, outcome.out.count("Fault: ")) == (3, len(BROKEN))


FAULTS = {
    "suspect failed: ZeroDivisionError": lambda run: 1 / 0,
    "suspect gave a wrong solution: never visited": lambda run: run.offer(Solution([0, 1], 1)),
    "suspect failed: IndexError": lambda run: run.offer(Solution([0, 1, 7], 1)),
    "suspect claimed a cost of 1 for one of 6": lambda run: run.offer(Solution([0, 2, 1], 1)),
    "the bound 61 is above a cost of 60": lambda run: run.offer_bound(61),
    "called an instance with a solution infeasible": lambda run: run.prove_infeasible("a hunch"),
}


@pytest.mark.parametrize("complaint", FAULTS)
def test_a_fault_in_a_stage_is_exit_code_3_and_keeps_the_best(
    complaint, cli, plug, saved, tmp_path
):
    plug(stages=[type(having(apply=FAULTS[complaint]))])
    start, stored = saved("1 2 3", "start.tour"), tmp_path / "best.json"
    options = "--initial", start, "-p", "timed(suspect)", "--json", "-o", stored
    outcome = cli("solve", saved(ONE_WAY), *options)
    assert (outcome.code, outcome.json["cost"], outcome.json["bound"]) == (3, 60, None)
    assert json.loads(stored.read_text())["tour"] == [1, 2, 3]
    assert complaint in outcome.err
    assert "Traceback" not in outcome.err


def test_verbose_shows_a_faults_traceback(cli, plug, saved):
    plug(stages=[type(having(apply=lambda run: 1 / 0))])
    assert "Traceback" in cli("solve", saved(ONE_WAY), "-p", "suspect", "-v").err


def test_a_fault_deep_in_a_search_names_the_part_and_keeps_the_best(plug, saved):
    plug(perturbations=[type(having(perturb=lambda *_: 1 / 0))])
    with pytest.raises(tourkit.PluginError, match=r"^suspect failed") as caught:
        tourkit.solve(saved(ONE_WAY), "iterated_local_search(kick=suspect)", initial=[1, 2, 3])
    assert caught.value.result.cost == 6


@pytest.mark.parametrize("method", ["obstacle", "evaluate"])
def test_a_fault_in_a_problem_is_exit_code_3(method, cli, saved, monkeypatch):
    monkeypatch.setattr(Tsp, method, lambda *_: 1 / 0)
    command = ["solve"] if method == "obstacle" else ["check"]
    outcome = cli(*command, saved(ONE_WAY), *[saved("1 2 3", "tour")] * (method == "evaluate"))
    assert outcome.code == 3
    assert "the problem tsp failed" in outcome.err


def test_a_plugins_command_runs_and_its_fault_is_exit_code_3(cli, plug):
    def divide_by(divisor: int):
        print(6 // divisor)

    plug(commands=[divide_by])
    assert cli("divide-by", 2) == (0, "3\n", "")
    assert cli("divide-by", "two").code == 2
    assert cli("divide-by", 0).code == 3


def test_what_a_plugin_prints_stays_out_of_the_json(cli, plug, saved):
    plug(stages=[type(having(apply=lambda run: print("chatter")))])
    outcome = cli("solve", saved(ONE_WAY), "-p", "greedy | suspect", "--json")
    assert outcome.json["cost"] == 6
    assert "chatter" in outcome.err


def test_observers_hear_of_stages_solutions_and_bounds(plug, saved):
    heard = []
    plug(
        on_stage_start=lambda stage: heard.append(f"start {stage}"),
        on_stage_end=lambda stage: heard.append(f"end {stage}"),
        on_solution=lambda solution: heard.append(solution.cost),
        on_bound=lambda bound: heard.append(bound),
    )
    tourkit.solve(saved(ONE_WAY), ["greedy", having(apply=lambda run: run.offer_bound(2))])
    assert heard == ["start greedy", 6, "end greedy", "start suspect", 2, "end suspect"]


def test_a_readers_parameters_become_options(cli, plug, saved):
    @component("ring", problems=["tsp"])
    class Ring:
        leg_cost: int = param(1, "The cost of each leg.", low=1)

        def recognise(self, source):
            return Match.CERTAIN if source.content == b"ring" else Match.NO

        def read(self, source):
            return Tsp.from_matrix([[self.leg_cost] * 3] * 3)

    plug(readers=[Ring])
    assert cli("solve", saved("ring"), "--leg-cost", 5, "-q").out == "15\n"
    assert "leg_cost must be" in cli("solve", saved("ring"), "--leg-cost", 0).err
    assert "does not apply" in cli("solve", saved(ONE_WAY), "--leg-cost", 5).err


def test_a_writer_that_fails_leaves_the_old_file_and_still_shows_the_result(cli, plug, saved):
    writer = type(having(write=lambda result, path: path.write_text("half") / 0))
    writer.suffixes = (".mine",)
    plug(writers=[writer])
    old = saved("old", "best.mine")
    outcome = cli("solve", saved(ONE_WAY), "-o", old, "-q")
    assert (outcome.code, outcome.out, old.read_text()) == (3, "6\n", "old")
    assert sorted(file.name for file in old.parent.iterdir()) == ["best.mine", "given.tsp"]


@pytest.mark.parametrize(("version", "advice"), [(2, "upgrade tourkit"), (0, "upgrade theirs")])
def test_a_plugin_for_another_api_is_left_out_with_advice(version, advice):
    installed = Registry()
    installed.add(type("Plugin", (), {"TOURKIT_API": version})(), "theirs")
    (fault,) = installed.faults
    assert f"written for version {version} of the plugin API" in fault
    assert fault.endswith(f"has version 1; {advice}")
