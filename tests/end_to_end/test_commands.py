import json
import os
import signal
import subprocess
import sys

import pytest

import tourkit
from support import BOARD, ONE_WAY, RECTANGLE, python, spawn

HEAVY = ["cvxpy", "llvmlite", "matplotlib", "numba", "numpy", "pandas", "pyscipopt", "scipy"]
LOADED = f"""
import sys
from tourkit._cli.app import run
code = run(sys.argv[1:])
print(code, [name for name in {HEAVY} if name in sys.modules], file=sys.stderr)
"""


@pytest.mark.parametrize("command", ["--help", "solve --help", "list", "explain greedy|descent"])
def test_declarations_load_no_numerical_library(command):
    assert python("-c", LOADED, *command.split()).err == "0 []\n"


def test_json_is_one_object_with_the_promised_keys():
    outcome = spawn("solve", "-", "--json", "--seed", 3, "-p", "greedy", input=ONE_WAY)
    assert outcome.code == 0
    assert outcome.json | {"seconds": 0} == {
        "problem": "tsp",
        "instance": "one_way",
        "status": "feasible",
        "cost": 6,
        "bound": None,
        "tour": [1, 3, 2],
        "seconds": 0,
        "pipeline": "greedy",
        "seed": 3,
        "version": tourkit.__version__,
    }


def test_another_process_gets_the_same_tour():
    elsewhere = spawn("solve", BOARD, "--json", "--seed", 9, env={"PYTHONHASHSEED": 1})
    assert elsewhere.json["tour"] == tourkit.solve(BOARD, seed=9).tour


def test_the_library_is_silent(capfd):
    tourkit.solve(BOARD, "random")
    assert capfd.readouterr() == ("", "")


def test_the_summary_fits_the_screen(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "70")
    lines = cli("solve", BOARD, "-p", "random").out.splitlines()
    labels = [line.split()[0] for line in lines]
    assert labels == ["instance", "status", "cost", "tour", "seconds", "pipeline"]
    assert max(map(len, lines)) <= 70


def test_an_infeasible_instance_is_exit_code_1_and_writes_nothing(cli, saved, tmp_path):
    text = RECTANGLE.replace("EOF", "FIXED_EDGES_SECTION\n1 2 1 3 1 4 -1")
    outcome = cli("solve", saved(text), "--json", "-o", tmp_path / "best.tour")
    assert (outcome.code, outcome.json["status"], outcome.json["tour"]) == (1, "infeasible", None)
    assert not (tmp_path / "best.tour").exists()


@pytest.mark.skipif(os.name != "posix", reason="it needs a pseudo-terminal")
def test_progress_shows_on_a_terminal_and_stays_out_of_the_result():
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "tourkit", "solve", BOARD, "--time-limit", "1e6", "--json"]
    environment, shown = os.environ | {"TERM": "xterm"}, b""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=environment) as run:
        try:
            os.close(terminal)
            while b"cost " not in shown:
                shown += os.read(screen, 4096)
            run.send_signal(signal.SIGINT)
            assert len(json.loads(run.communicate(timeout=300)[0])["tour"]) == 120
        finally:
            run.kill()
            os.close(screen)


def test_list_gives_each_component_with_the_promised_keys(cli):
    rows = cli("list", "--json").json
    assert all(list(row) == ["kind", "name", "problems", "package", "summary"] for row in rows)
    assert all(row["summary"] and row["problems"] for row in rows)
    constructors = cli("list", "constructors", "--problem", "tsp").out
    assert "cheapest_insertion" in constructors
    assert "two_opt" not in constructors


def test_explain_gives_parameters_defaults_and_the_source(cli):
    text = cli("explain", "or_opt", "--problem", "tsp").out
    assert "length = 3" in text
    assert "Or 1976" in text


def test_everything_that_is_listed_can_be_explained(cli):
    for row in cli("list", "--json").json:
        outcome = cli("explain", row["name"])
        assert (outcome.code, f"{row['name']} ({row['kind']})" in outcome.out) == (0, True), row


def test_explain_expands_a_recipe_as_solve_does(cli):
    assert "give a FILE" in cli("explain", "auto").out
    assert f"pipeline: {tourkit.solve(BOARD).pipeline}" in cli("explain", "auto", BOARD).out


def test_generate_writes_the_same_instance_to_a_file_or_to_the_screen(cli, tmp_path):
    options = "generate", "tsp", "-n", 17, "-g", "matrix(symmetric=true)", "--seed", 4
    assert cli(*options, "-o", tmp_path / "made.tsp").code == 0
    assert cli(*options).out == (tmp_path / "made.tsp").read_text()
    assert tourkit.read(tmp_path / "made.tsp").remarks == "17 nodes, symmetric matrix"


def test_doctor_finds_nothing_wrong(cli):
    outcome = cli("doctor")
    assert outcome.code == 0
    assert "numba" in outcome.out


def test_compile_leaves_nothing_for_a_later_run_to_compile(tmp_path):
    """Only some packages take part, and in a cache of their own, to keep this short."""
    keep = "('tourkit-core', 'tourkit-descent', 'tourkit-tsp')"
    script = f"""
from tourkit._cli.app import run
from tourkit._registry.entries import registry
registry().entries[:] = [e for e in registry().entries if e.package in {keep}]
registry().entries[:] = [e for e in registry().entries if e.kind != "recipe"]
raise SystemExit(run(["compile"]))
"""
    cache = {"NUMBA_CACHE_DIR": tmp_path}
    first = python("-c", script, env=cache)
    assert (first.code, first.err.count("compiling kernels")) == (0, 1), first.err
    later = spawn("solve", BOARD, "-p", "nearest_neighbor | iterated_local_search", env=cache)
    assert (later.code, later.err) == (0, "")
