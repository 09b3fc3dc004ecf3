"""A folder with two instances and a plugin of badly behaved stages, and bench run inside it."""

import csv
import json
import os
import subprocess
import sys

import pytest

STAGES = '''
import os, signal, time
from pathlib import Path
from tourkit.plugin import Solution, component, hookimpl

runs_here = 0

@component("scripted")
class Scripted:
    """Offers the nodes in order, and then acts. It leaves warm-ups alone, unless `always`."""

    act: str = "nothing"
    always: bool = False

    def apply(self, run):
        global runs_here
        run.offer(run.problem.solution(range(run.problem.size)))
        if run.problem.size != 4 and not self.always:
            return
        runs_here += 1
        with open("started", "a") as log:
            print(os.getpid(), runs_here, run.threads, run.target, file=log)
        match self.act:
            case "solve":
                run.offer(run.problem.solution([0, 2, 1, 3]))
            case "lie":
                run.offer(Solution([0, 1, 2, 3], 1))
            case "segfault":
                os.kill(os.getpid(), signal.SIGSEGV)
            case "raise_error":
                raise KeyError("lost")
            case "chatter":
                print("chatter")
            case "hoard":
                b"x" * (200 << 20)
            case "hang":
                time.sleep(600)
            case "hang_once" if not Path("hung").exists():
                Path("hung").write_text(str(os.getpid()))
                time.sleep(600)

@hookimpl
def tourkit_stages(register):
    register(Scripted)
'''


def _rectangle(width, height):
    """In the order of the file a tour crosses both diagonals. The best goes round the sides."""
    corners = f"1 0 0\n2 {width} {height}\n3 {width} 0\n4 0 {height}\n"
    return f"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{corners}"


class Bench:
    def __init__(self, folder):
        self.folder = folder

    def start(self, *arguments):
        return subprocess.Popen(
            [sys.executable, "-m", "tourkit", "bench", *arguments],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(self.folder)},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def run(self, *arguments):
        """The exit code, the output and the errors."""
        with self.start(*arguments) as process:
            streams = process.communicate()
        return process.returncode, *streams

    def rows(self, *arguments):
        """The report, by instance and pipeline."""
        code, output, errors = self.run(*arguments, "--format", "csv")
        assert code == 0, errors
        return {(r["instance"], r["pipeline"]): r for r in csv.DictReader(output.splitlines())}

    def stored(self):
        return list(map(json.loads, (self.folder / "runs.jsonl").read_text().splitlines()))

    def started(self):
        return [line.split() for line in (self.folder / "started").read_text().splitlines()]


@pytest.fixture
def bench(tmp_path):
    """a.tsp costs 16 in order and 14 at best, and b.tsp 36 and 34."""
    (tmp_path / "a.tsp").write_text(_rectangle(4, 3))
    (tmp_path / "b.tsp").write_text(_rectangle(12, 5))
    (tmp_path / "known.csv").write_text("file,cost\na.tsp,14\nb.tsp,34\n")
    (tmp_path / "scripted.py").write_text(STAGES)
    (info := tmp_path / "scripted-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: scripted\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[tourkit.plugins]\nscripted = scripted\n")
    return Bench(tmp_path)
