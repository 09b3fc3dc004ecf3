"""The folder `cases` beside the benchmark instances: a file for each kind of fault."""

import csv

import pytest


def test_each_case_has_its_cost_or_the_words_that_its_message_needs(data, cli):
    if not (listing := data.parent / "cases" / "cases.csv").exists():
        pytest.skip("no folder of cases lies beside TOURKIT_DATA")
    cases = list(csv.DictReader(listing.read_text(encoding="utf-8").splitlines()))

    def holds(case):
        done = cli("solve", listing.parent / case["file"], *case["flags"].split(), "--json")
        is_solved = done.code == 0 and case["cost"]
        if is_solved and done.json["cost"] == pytest.approx(float(case["cost"])):
            return True
        return bool(case["or_says"]) and case["or_says"] in " ".join(done.err.split())

    assert cases
    assert [case["file"] for case in cases if not holds(case)] == []
