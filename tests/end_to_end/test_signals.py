"""Signals end any stage with the best solution written, and broken streams are told apart."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

from support import BOARD, python

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it sends signals")


@pytest.mark.parametrize(
    ("stage", "number"),
    [
        ("lin_kernighan", signal.SIGINT),
        ("lin_kernighan", signal.SIGTERM),
        ("eax", getattr(signal, "SIGHUP", None)),
        ("annealing", signal.SIGINT),
        ("iterated_local_search", signal.SIGTERM),
        ("branch_and_cut(mtz, separators=[])", signal.SIGINT),
        ("milp(mtz)", signal.SIGTERM),
    ],
)
def test_a_signal_ends_a_search_with_its_best_tour(stage, number, tmp_path):
    options = ["-p", f"greedy | {stage}", "--time-limit", "1e6", "-v", "--json"]
    command = [sys.executable, "-m", "tourkit", "solve", BOARD, *options, "-o", tmp_path / "b.json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            greedy = int(next(line for line in process.stderr if b"solution:" in line).split()[-1])
            next(line for line in process.stderr if b"stage start:" in line)
            time.sleep(1.5)
            process.send_signal(number)
            result = json.loads(process.communicate(timeout=300)[0])
        finally:
            process.kill()
    assert (process.returncode, len(result["tour"])) == (0, 120)
    assert json.loads((tmp_path / "b.json").read_text())["cost"] == result["cost"] <= greedy


@pytest.mark.parametrize("module", ["attrs", "typer", "tourkit_tsp", "numpy"])
def test_ctrl_c_during_the_start_ends_it_without_a_traceback(module, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import signal, sys\n"
        f"sys.addaudithook(lambda event, args: event == 'import' and args[0].startswith({module!r})"
        " and signal.raise_signal(signal.SIGINT))"
    )
    assert python("-m", "tourkit", "solve", BOARD, env={"PYTHONPATH": tmp_path}) == (130, "", "")


@pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full")
@pytest.mark.parametrize(
    ("redirection", "code", "message"),
    [("> /dev/full", 2, "No space left"), (">&-", 2, "cannot be written"), ("", 141, "")],
)
def test_standard_output_that_fails_is_not_taken_for_infeasible(
    redirection, code, message, tmp_path
):
    reading, writing = os.pipe()
    os.close(reading)
    solve = [sys.executable, "-m", "tourkit", "solve", BOARD, "-p", "random", "-o", "b.json"]
    command = ["sh", "-c", f'"$@" {redirection}', "sh", *solve]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, cwd=tmp_path, text=True)
    os.close(writing)
    assert (done.returncode, message in done.stderr, "Traceback" in done.stderr) == (code, 1, 0)
    assert len(json.loads((tmp_path / "b.json").read_text())["tour"]) == 120
