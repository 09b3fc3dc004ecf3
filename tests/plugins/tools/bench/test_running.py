"""`tourkit bench` as a user runs it."""

import signal
import sys
import time
from pathlib import Path

import pytest

SOLVE, IDLE = "scripted(solve)", "scripted"
STORED = ("-o", "runs.jsonl")

linux = pytest.mark.skipif(sys.platform != "linux", reason="looks at processes as Linux shows them")


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def test_runs_each_combination_once_in_a_process_of_its_own(bench):
    rows = bench.rows(
        *("a.tsp", "b.tsp", "-p", SOLVE, "-p", IDLE, "--seeds", "2", "--jobs", "2"),
        *("--threads", "3", "--known", "known.csv", "--keep-solutions", *STORED),
    )
    pids, runs_in_process, threads, targets = map(set, zip(*bench.started(), strict=True))
    assert (len(pids), runs_in_process, threads, targets) == (8, {"1"}, {"3"}, {"None"})
    assert float(rows["a.tsp", IDLE]["gap %"]) == pytest.approx(100 * 2 / 14)
    assert float(rows["(all)", IDLE]["gap %"]) == pytest.approx(50 * (2 / 14 + 2 / 34))
    assert (rows["(all)", SOLVE]["hits"], rows["(all)", IDLE]["hits"]) == ("4", "0")
    header, *records = bench.stored()
    assert (header["format"], header["version"]) == ("tourkit-bench", 1)
    for record in (record for record in records if record["pipeline"] == SOLVE):
        assert record["solution"]["tour"] == [1, 3, 2, 4]
        assert record["solution"]["seed"] == record["seed"]


def test_a_known_value_becomes_the_target_and_a_miss_counts_as_the_limit(bench):
    rows = bench.rows(
        "a.tsp", "--known", "known.csv", "-p", IDLE, "--stop-at-known", "--time-limit", "50"
    )
    assert bench.started()[0][3] == "14"
    assert float(rows["a.tsp", IDLE]["s to known"]) == 50


@linux
def test_each_fault_costs_one_marked_row(bench):
    faults = {
        "absent": ("refused", "unknown stage absent"),
        "scripted(segfault)": ("failed", "SIGSEGV"),
        "scripted(segfault, always=True)": ("failed", "SIGSEGV"),
        "scripted(raise_error)": ("failed", "KeyError"),
        "scripted(lie)": ("failed", "claimed a cost of 1"),
    }
    pipelines = [f"--pipeline={each}" for each in [*faults, "scripted(chatter)"]]
    rows = bench.rows("a.tsp", *pipelines, *STORED)
    notes = {record["pipeline"]: record["note"] for record in bench.stored()[1:]}
    for pipeline, (status, note) in faults.items():
        assert rows["a.tsp", pipeline]["remarks"] == f"1 {status}"
        assert note in notes[pipeline]
    assert float(rows["a.tsp", "scripted(chatter)"]["cost"]) == 16
    assert len(rows) == 12


def test_a_run_that_overruns_is_marked_and_alone_makes_the_exit_code_1(bench):
    code, output, _ = bench.run("a.tsp", "-p", "scripted(hang)", "--timeout", "1")
    assert code == 1
    assert "1 overran" in output


@linux
def test_peak_memory_is_each_run_s_own(bench):
    rows = bench.rows("a.tsp", "-p", "scripted(hoard)", "-p", IDLE)
    assert float(rows["a.tsp", IDLE]["MB"]) < 200 < float(rows["a.tsp", "scripted(hoard)"]["MB"])


@linux
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_benchmark_leaves_no_process_and_resumes(bench, how):
    arguments = ("a.tsp", "-p", SOLVE, "-p", "scripted(hang_once)", *STORED)
    hung = bench.folder / "hung"
    with bench.start(*arguments) as process:
        until(lambda: hung.exists() and hung.read_text())
        process.send_signal(how)
        output, errors = process.communicate()
    until(lambda: has_ended(hung.read_text()))
    assert "Traceback" not in errors
    assert how == signal.SIGKILL or (process.returncode == 130 and SOLVE in output)
    with (bench.folder / "runs.jsonl").open("a") as file:
        file.write('{"pipeline":"scri')
    bench.rows(*arguments)
    assert len(bench.started()) == 3
    assert [record["cost"] for record in bench.stored()[1:]] == [14, 16]


def test_stored_runs_are_repeated_only_on_request_and_never_mixed_with_others(bench):
    arguments = ("a.tsp", "-p", IDLE, *STORED)
    bench.rows(*arguments)
    assert bench.rows(*arguments, "--known", "known.csv")["a.tsp", IDLE]["hits"] == "0"
    assert len(bench.started()) == 1
    assert bench.rows(*arguments, "--redo", IDLE)["a.tsp", IDLE]["runs"] == "1"
    assert len(bench.started()) == 2
    assert "had threads 1, not 2" in bench.run(*arguments, "--threads", "2")[2]
    (bench.folder / "b.tsp").replace(bench.folder / "a.tsp")
    assert "a.tsp: the file has changed" in bench.run(*arguments)[2]


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("gone.tsp", "gone.tsp: cannot be read"),
        ("-o known.csv", "known.csv, line 1: not a file of results"),
        ("-o nowhere/runs.jsonl", "cannot be written"),
        ("--time-limit nan", "--time-limit must be"),
        ("--baseline lkh", "--baseline 'lkh' is not among"),
        ("--stop-at-known --time-limit 1", "a.tsp: --stop-at-known needs its value"),
        ("--option colour=red", "the option colour does not apply"),
    ],
)
def test_bad_input_gets_one_line_before_any_run(bench, arguments, complaint):
    code, output, errors = bench.run("a.tsp", "-p", IDLE, *arguments.split())
    assert (code, output, len(errors.splitlines())) == (2, "", 1)
    assert complaint in errors
    assert not (bench.folder / "started").exists()
