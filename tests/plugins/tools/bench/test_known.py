import csv
import json
from pathlib import Path

import pytest

from tourkit import InputError
from tourkit.plugin import component
from tourkit_bench._known import KnownValues


@pytest.fixture
def known(tmp_path):
    def known(text, **options):
        (tmp_path / "known.csv").write_text(text, encoding="utf-8")
        return KnownValues([tmp_path / "known.csv"], options)

    return known


def test_a_value_is_found_by_the_file_s_name_wherever_the_file_is(known):
    values = known('\ufeffSource, File, Cost\r\n"A, B", set/a.tsp, 7.5\r\nC, b.tsp,\r\n')
    assert (values.of(Path("copy/a.tsp")), values.of(Path("b.tsp"))) == ((7.5, 0.05), None)


def test_the_very_file_wins_over_its_namesakes(known, tmp_path):
    assert known("file,cost\nx/a,1\ny/a,2\n").of(tmp_path / "y" / "a").cost == 2


def test_a_column_named_after_an_option_picks_the_row(known):
    assert known("file,cost,alpha\na,1,3\na,2,7\n", alpha=7).of(Path("a")).cost == 2


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("name,length\na,1\n", "line 1: the first line must name"),
        ("file,cost\na,1\nb,nan\n", "line 3: the cost 'nan' is not a number"),
        ("file,cost\na,1\na,2\n", "line 3: a has the value 2, but 1 in"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(known, text, complaint):
    with pytest.raises(InputError, match=complaint):
        known(text).of(Path("a"))


@pytest.fixture
def scored(cli, saved, plug):
    """The report's row for one run on two points, whose only tour has a given cost."""
    plug(executors=[InPlace])

    def scored(cost, written, *options):
        instance = saved(f"x,y\n0,0\n{cost / 2},0\n", "two.csv")
        table = saved(f"file,cost\ntwo.csv,{written}\n", "known.csv")
        flags = "-p", "random", "--seeds", 1, "--format", "csv", "--known", table, *options
        outcome = cli("bench", instance, *flags, "--executor", "in_place")
        assert outcome.code == 0, outcome.err
        return next(csv.DictReader(outcome.out.splitlines()))

    return scored


@component("in_place")
class InPlace:
    """Runs jobs in this process."""

    def capacity(self):
        return 1

    def map(self, work, jobs, timeout=None):
        return ((job, work(job)) for job in jobs)


@pytest.mark.parametrize(
    ("cost", "written", "hits", "below"),
    [
        (444.5425, "444.54", "1", False),
        (444.5425, "444.540", "0", False),
        (444.546, "444.54", "0", False),
        (343.2095, "343.21", "1", False),
        (343.2045, "343.21", "1", True),
        (343.4, "343", "1", False),
        (344, "343", "0", False),
    ],
)
def test_a_cost_is_compared_at_the_precision_of_the_value(scored, cost, written, hits, below):
    row = scored(cost, written)
    assert (row["hits"], "below known" in row["remarks"]) == (hits, below)


def test_a_run_stops_at_a_cost_that_rounds_to_the_value(scored, plug):
    targets = []
    plug(on_stage_start=lambda run: targets.append(run.target))
    scored(444.5425, "444.54", "--stop-at-known", "--time-limit", 60)
    assert targets[-1] == pytest.approx(444.545, abs=1e-6)


def test_runs_that_were_stored_with_no_margin_take_it_on_and_are_not_repeated(scored, tmp_path):
    options = "--stop-at-known", "--time-limit", 60, "-o", (stored := tmp_path / "runs.jsonl")
    scored(444.5425, "444.54", *options)
    header, run = map(json.loads, stored.read_text().splitlines())
    del run["margin"]
    stored.write_text(f"{json.dumps(header | {'version': 1})}\n{json.dumps(run)}\n")
    assert scored(444.5425, "444.54", *options)["hits"] == "1"
    assert json.loads(stored.read_text().splitlines()[-1]) == run | {"margin": 0.005}
