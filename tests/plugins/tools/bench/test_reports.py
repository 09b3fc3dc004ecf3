"""Reports of stored runs, whose times are written out so that each figure can be worked out."""

import csv
import json
import sys

import pytest
import typer
from typer.testing import CliRunner

from tourkit import InputError
from tourkit_bench._command import bench

HEADER = {"format": "tourkit-bench", "version": 1, "time_limit": 10, "threads": 1}
HEADER |= {"stop_at_known": True, "problem": None, "options": {}}


def run(pipeline, instance, history, seconds=None, **more):
    seconds = seconds or history[-1][0]
    identity = {"pipeline": pipeline, "instance": instance, "seed": 0, "digest": "", "known": 1000}
    outcome = {"status": "feasible", "cost": history[-1][1], "seconds": seconds}
    return identity | outcome | {"history": history} | more


@pytest.fixture
def report(tmp_path):
    def report(records, *arguments, header=HEADER):
        path, app = tmp_path / "runs.jsonl", typer.Typer()
        path.write_text("".join(json.dumps(line) + "\n" for line in [header, *records]))
        app.command()(bench)
        return CliRunner().invoke(app, ["-o", str(path), *arguments], catch_exceptions=False).stdout

    return report


@pytest.fixture
def rows(report):
    def rows(*arguments):
        table = csv.DictReader(report(*arguments, "--format", "csv").splitlines())
        return {(row["instance"], row["pipeline"]): row for row in table}

    return rows


RACE = [
    run("greedy | ours", "a", [(0.5, 1020), (1, 1000)]),
    run("greedy | ours", "b", [(4, 1000)]),
    run("peer", "a", [(2.5, 1000)]),
    run("peer", "b", [(0.5, 1030), (3, 1010)], seconds=10),
]


def test_times_have_a_geometric_mean_and_a_ratio(rows):
    """Ours: √(1 · 4) = 2. The peer, whose miss counts as 10: √(2.5 · 10) = 5."""
    table = rows(RACE, "--baseline", "peer")
    assert float(table["(all)", "greedy | ours"]["s to known"]) == pytest.approx(2)
    assert float(table["(all)", "peer"]["s to known"]) == pytest.approx(5)
    assert float(table["(all)", "greedy | ours"]["ratio"]) == pytest.approx(0.4)


def test_an_earlier_gap_counts_what_was_found_by_then(rows):
    table = rows(RACE, "--at", "0.7", "--at", "2.9")
    assert float(table["a", "greedy | ours"]["gap % at 0.7 s"]) == 2
    assert float(table["(all)", "peer"]["gap % at 2.9 s"]) == 1.5
    assert table["(all)", "peer"]["gap % at 0.7 s"] == ""


def test_a_solution_after_the_grace_does_not_count(rows):
    """The grace on 10 s is 0.12 s."""
    late = [run("p", "a", [(10.1, 1050), (10.2, 1000)]), run("p", "b", [(30, 1000)])]
    table = rows(late)
    assert [table["a", "p"][key] for key in ("gap %", "hits", "remarks")] == ["5.0", "0", "1 late"]
    assert [table["b", "p"][key] for key in ("gap %", "remarks")] == ["", "1 late, 1 unsolved"]
    assert table["(all)", "p"]["gap %"] == ""


def test_a_hit_within_the_grace_takes_no_longer_than_a_miss(rows):
    row = rows([run("p", "a", [(10.1, 1000)])])["a", "p"]
    assert (row["hits"], float(row["s to known"]), row["remarks"]) == ("1", 10, "")


def test_near_credits_only_a_run_that_stopped_by_itself(rows):
    records = [run("p", "a", [(2, 1001)]), run("p", "b", [(2, 1001)], seconds=10)]
    assert rows(records)["(all)", "p"]["hits"] == "0"
    table = rows(records, "--near", "0.2")
    assert [float(table[name, "p"]["s to known"]) for name in "ab"] == [2, 10]


def test_a_cost_below_the_known_one_is_pointed_out(rows):
    assert rows([run("p", "a", [(1, 990)])])["a", "p"]["remarks"] == "1 below known"


def test_markdown_keeps_a_pipeline_in_one_cell(report):
    lines = [line for line in report(RACE, "--format", "markdown").splitlines() if "|" in line]
    assert len(lines) == 8
    assert len({line.replace("\\|", "").count("|") for line in lines}) == 1


def test_a_stored_file_can_be_narrowed_to_some_pipelines(rows):
    assert {pipeline for _, pipeline in rows(RACE, "-p", "peer")} == {"peer"}


def test_another_version_is_refused(report):
    with pytest.raises(InputError, match="line 1: the format has version 2"):
        report(RACE, header=HEADER | {"version": 2})


@pytest.mark.parametrize("line", [{}, [], 7, RACE[0] | {"seed": "x"}, RACE[0] | {"history": [1]}])
def test_a_damaged_line_is_named(report, line):
    with pytest.raises(InputError, match="line 3: the line is damaged"):
        report([RACE[0], line, RACE[1]])


def test_a_profile_names_each_pipeline(report, tmp_path):
    pytest.importorskip("tourkit_plot")
    report(RACE, "--profile", str(tmp_path / "profile.svg"))
    assert ">greedy | ours<" in (tmp_path / "profile.svg").read_text()


def test_only_a_profile_needs_the_plot_package(report, monkeypatch):
    monkeypatch.setitem(sys.modules, "tourkit_plot", None)
    assert "peer" in report(RACE)
    with pytest.raises(InputError, match="needs the bundle plot"):
        report(RACE, "--profile", "profile.png")
