"""The executor, on a scheduler and workers that these tests start on loopback."""

import json
import math
import operator
import os
import signal
import socket
import subprocess
import sys
import threading
import time
import warnings
from functools import partial

import psutil
import pytest

import tourkit
from support import BOARD, ROOT
from support.waiting import Waiting, hang
from tourkit_dask import Dask

ANY_PORT = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture
def cluster(tmp_path):
    """A scheduler's address and two workers, whose folder is also their temporary one."""
    (home := tmp_path / "elsewhere").mkdir()

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, *ANY_PORT, "--scheduler-file", "at"]
        apart = os.environ | {"TMPDIR": str(home), "PYTHONPATH": str(ROOT / "tests")}
        return subprocess.Popen(command, cwd=home, env=apart, stderr=subprocess.DEVNULL)

    processes = [start("scheduler", "--port", "0")]
    try:
        until(lambda: (home / "at").exists() and (home / "at").read_text().endswith("}"))
        processes += [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2)]
        yield json.loads((home / "at").read_text())["address"], processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def costs(file):
    rows = [json.loads(line) for line in file.read_text().splitlines()[1:]]
    return sorted((row["instance"], row["seed"], row["status"], row["cost"]) for row in rows)


def test_bench_has_the_local_costs_and_loses_no_row_with_a_worker(cluster, cli, tmp_path):
    address, workers = cluster
    bench = ["bench", BOARD.name, "paints.atsp", "-p", "random | two_opt", "--seeds", "12", "-q"]
    here, there = tmp_path / "here.jsonl", tmp_path / "there.jsonl"

    def start(*options):
        command = [sys.executable, "-m", "tourkit", *bench, *options]
        return subprocess.Popen(command, cwd=ROOT / "examples", stdout=subprocess.DEVNULL)

    assert start("-o", here).wait() == 0
    remote = start("-o", there, "--executor", f"dask(address={address!r}, workers=2)")
    until(lambda: there.exists() or remote.poll() is not None)
    workers[0].kill()
    done_before = len(costs(there))
    assert remote.wait() == 0
    assert done_before < 24
    assert costs(there) == costs(here)
    assert len({cost for *_, cost in costs(here)}) > 2


def test_ctrl_c_reaches_workers_that_share_no_folder(cluster, tmp_path):
    executor, home = Dask(cluster[0], workers=2), tmp_path / "elsewhere"

    def press_when_two_have(suffix):
        def press():
            until(lambda: len(list(home.glob(f"*.{suffix}"))) == 2)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        threading.Thread(target=press, daemon=True).start()

    press_when_two_have("waits")
    with warnings.catch_warnings(action="ignore"):
        result = tourkit.solve([[0, 0], [4, 3], [4, 0], [0, 3]], Waiting(), executor=executor)
    assert result.cost == 14
    assert not list(home.glob("tourkit-stop-*"))

    # This is all that bench and tune do on Ctrl-C: they leave the loop.
    press_when_two_have("hangs")
    with pytest.raises(KeyboardInterrupt):
        list(executor.map(hang, range(3)))
    jobs = [int(file.stem) for file in home.glob("*.hangs")]
    until(lambda: not any(map(is_running, jobs)))


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_its_own_cluster_isolates_jobs_and_listens_on_loopback_only():
    jobs = [partial(math.sqrt, 4), partial(math.sqrt, -1), partial(os._exit, 7)]
    jobs.append(partial(time.sleep, 600))
    outcomes, hosts = {}, set()
    for job, outcome in Dask(workers=2).map(operator.call, jobs, timeout=5):
        outcomes[job] = outcome
        sockets = psutil.Process().net_connections()
        hosts |= {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}
    kinds = [type(outcomes[job]) for job in jobs]
    assert kinds == [float, ValueError, ChildProcessError, TimeoutError]
    assert hosts == {"127.0.0.1"}


def test_solve_keeps_the_best_of_a_seed_on_each_worker():
    local = tourkit.solve(BOARD, "random", executor="local(workers=2)")
    assert tourkit.solve(BOARD, "random", executor="dask(workers=2)").tour == local.tour


def test_a_scheduler_that_does_not_answer_is_bad_input(cli):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        outcome = cli("solve", BOARD, "--executor", f"dask({address!r}, wait=0.3)")
    assert outcome.code == 2
    assert f"cannot join a Dask scheduler at {address}" in outcome.err
