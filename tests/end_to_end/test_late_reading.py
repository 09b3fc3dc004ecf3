"""The time limit cuts reading and set-up short. The clock is a fake, so nothing is timed."""

import gzip
import itertools
import json
import os
import sys

import numpy as np
import openpyxl
import pytest

import tourkit
from tourkit._io import source
from tourkit._model import clock
from tourkit._running import solving
from tourkit_tsp import Tsp

ROWS = [(k, k * k % 17) for k in range(9)]
CSV = "x,y\n" + "".join(f"{x},{y}\n" for x, y in ROWS)
FILES = {
    "stops.csv": CSV,
    "stops.csv.gz": gzip.compress(CSV.encode()),
    "stops.json": json.dumps([{"x": x, "y": y} for x, y in ROWS]),
    "matrix.json": json.dumps(np.ones((4, 4)).tolist()),
    "points.tsp": "DIMENSION: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    + "".join(f"{x + 1} {x} {y}\n" for x, y in ROWS),
    "triggers.txt": "2 2 1\n0 0 1 5\n1 1 0 5\n0 0 0 1 1 1 0 2\n",
    "stops.xlsx": None,
}


@pytest.fixture(params=FILES)
def path(request, saved):
    path = saved(FILES[request.param] or "", request.param)
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in [("x", "y"), *ROWS]:
            book.active.append(row)
        book.save(path)
    return path


@pytest.fixture
def slow(monkeypatch):
    """A minute passes at each look at the clock, once a file's bytes are in."""
    monkeypatch.setattr(source, "check_time", lambda: float("inf"))
    monkeypatch.setattr(clock, "now", itertools.count(0, 60).__next__)


def test_a_small_file_gets_a_solution_with_no_time_left(path, monkeypatch):
    monkeypatch.setattr(clock, "now", itertools.count(0, 1e-4).__next__)
    with pytest.warns(UserWarning, match="has not been optimised"):
        assert tourkit.solve(path, "default", time_limit=0).tour


def test_slow_reading_ends_with_no_solution_and_says_why(path, slow, cli, tmp_path):
    with pytest.warns(UserWarning, match=r"time limit of 0\.5 s ran out in reading"):
        result = tourkit.solve(path, time_limit=0.5)
    assert (result.status, result.tour, result.legs) == ("unknown", None, [])
    outcome = cli("solve", path, "--time-limit", 0.5, "--json", "-o", tmp_path / "route.gpx")
    assert (outcome.code, json.loads(outcome.out)["status"]) == (1, "unknown")
    assert (
        outcome.err
        == f"warning: {path}: {result.reason}, so there is no solution; give it more time\n"
    )
    assert tourkit.read(path).size > 0


def test_slow_set_up_proves_nothing(slow):
    islands = Tsp.from_matrix(np.where(np.kron(np.eye(2), np.ones((3, 3))), 1, np.inf))
    with pytest.warns(UserWarning, match="ran out in set-up"):
        assert tourkit.solve(islands, time_limit=90).status == "unknown"
    assert tourkit.solve(islands).status == "infeasible"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot watch a pipe")
def test_a_silent_pipe_is_not_waited_for(cli, monkeypatch):
    monkeypatch.setattr(solving, "_GRACE_SECONDS", 0.05)
    reading, writing = os.pipe()
    with os.fdopen(reading) as stdin, os.fdopen(writing, "w") as feed:
        print(CSV, file=feed, flush=True)
        monkeypatch.setattr(sys, "stdin", stdin)
        outcome = cli("solve", "-", "--time-limit", 0)
    assert (outcome.code, "ran out in reading" in outcome.out) == (1, True)
