"""Ctrl-C and SIGTERM end any stage, and the best solution is written."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

from support import BOARD

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it sends signals")


@pytest.mark.parametrize(
    ("stage", "number"),
    [
        ("lin_kernighan", signal.SIGINT),
        ("lin_kernighan", signal.SIGTERM),
        ("eax", signal.SIGTERM),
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
