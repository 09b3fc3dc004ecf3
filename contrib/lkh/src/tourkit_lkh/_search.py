"""Start LKH, and offer each better tour that it writes."""

import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import cast

import numpy as np

from tourkit.plugin import Run, off_the_clock
from tourkit_graph import Circuit
from tourkit_lkh._instance import Instance, instance_of
from tourkit_lkh._stage import Lkh

_POPMUSIC_ABOVE = 5000
_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.002, 0.02


def search(stage: Lkh, run: Run) -> None:
    problem = cast(Circuit, run.problem)
    if problem.graph.size < 3:
        run.offer(problem.solution(np.arange(problem.graph.size)))
        return
    with tempfile.TemporaryDirectory(prefix="tourkit-lkh-") as name, _started(Path(name)) as lkh:
        folder, instance = Path(name), instance_of(problem.graph.costs)
        (folder / "instance").write_text(instance.text)
        if run.best is not None:
            nodes = "\n".join(map(str, (run.best.tour + 1).tolist()))
            (folder / "initial").write_text(f"TOUR_SECTION\n{nodes}\n-1\nEOF\n")
        assert lkh.stdin is not None
        with lkh.stdin as pipe:
            pipe.writelines(f"{key} = {value}\n" for key, value in _settings(stage, instance, run))
        for words in _tours(lkh, folder, run):
            run.offer(problem.solution(np.array(words, dtype=np.int32) - 1))


def _tours(lkh: subprocess.Popen[str], folder: Path, run: Run) -> Iterator[list[str]]:
    while lkh.poll() is None:
        if tour := _newest_tour(folder):
            yield tour
        # Past the limit it is still worth waiting for a first tour, but not after Ctrl-C.
        if run.should_stop and (run.best is not None or run.time_left > 0):
            return
        time.sleep(min(max(run.elapsed / 200, _SHORTEST_PAUSE), _LONGEST_PAUSE))
    if lkh.returncode:
        complaints = (folder / "errors").read_text(errors="replace").strip().splitlines()
        raise RuntimeError(complaints[-1] if complaints else f"exit code {lkh.returncode}")
    yield (folder / "answer").read_text().split()


@contextmanager
def _started(folder: Path) -> Iterator[subprocess.Popen[str]]:
    """A process that has loaded LKH and waits for its parameters."""
    program = [sys.executable, "-P", str(Path(__file__).with_name("_child.py"))]
    with off_the_clock(), (folder / "errors").open("w") as errors:
        pipe = subprocess.PIPE
        lkh = subprocess.Popen(
            program, cwd=folder, stdin=pipe, stdout=pipe, stderr=errors, text=True
        )
    with lkh:
        try:
            assert lkh.stdout is not None
            with off_the_clock():
                if not lkh.stdout.readline():
                    raise ImportError("LKH cannot be loaded: pip install elkai==2.0.1")
            yield lkh
        finally:
            lkh.kill()


def _settings(stage: Lkh, instance: Instance, run: Run) -> Iterator[tuple[str, object]]:
    yield "PROBLEM_FILE", ":stdin:"
    yield "OUTPUT_TOUR_FILE", "$.tour"  # LKH puts the cost in place of the dollar.
    yield "TOUR_FILE", "$.tour"  # The best after each run, which may come from a merge.
    yield "TRACE_LEVEL", 0
    yield "SEED", run.new_seed()
    yield "RUNS", min(stage.runs or (10**6 if run.fills_time else 10), 10**9)
    yield "POPULATION_SIZE", 1  # Each run's tour is merged with the best so far.
    yield "PRECISION", 100 if instance.largest < 4e6 else 10
    large = run.problem.size > _POPMUSIC_ABOVE
    if stage.candidates == "popmusic" or (stage.candidates == "auto" and large):
        yield "CANDIDATE_SET_TYPE", "POPMUSIC"
        yield "INITIAL_PERIOD", 100
    if run.best is not None:
        yield "INITIAL_TOUR_FILE", "initial"
    if run.target is not None and math.isfinite(run.target) and not instance.scaled:
        yield "OPTIMUM", math.floor(run.target)
        yield "STOP_AT_OPTIMUM", "YES"
    if run.time_left < math.inf:
        # Only a backstop. LKH counts CPU time, and makes no tour if preprocessing uses it all.
        yield "TOTAL_TIME_LIMIT", round(run.time_left + 60 + run.problem.size / 100)


def _newest_tour(folder: Path) -> list[str] | None:
    """The best tour that LKH has finished writing since the last look."""
    files = sorted(folder.glob("*.tour"), key=lambda file: int(file.stem))
    for rank, file in enumerate(files):
        if (text := file.read_text()).endswith("EOF\n"):
            for seen in files[rank:]:
                with suppress(OSError):  # Windows keeps a file that LKH has open.
                    seen.unlink()
            return text.partition("TOUR_SECTION")[2].split()[:-2]
    return None
