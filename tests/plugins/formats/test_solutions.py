import json

import pytest

import tourkit
from support import ONE_WAY, RECTANGLE


@pytest.mark.parametrize("name", ["best.tour", "best.json", "BEST.TOUR"])
def test_a_stored_solution_is_read_by_check_and_by_initial(name, cli, saved, tmp_path):
    instance, stored = saved(ONE_WAY), tmp_path / name
    assert cli("solve", instance, "-o", stored).code == 0
    assert cli("check", instance, stored, "--json").json["cost"] == 6
    resumed = cli("solve", instance, "--initial", stored, "--time-limit", 0, "--json")
    assert resumed.json["tour"] == [1, 3, 2]


def test_stored_json_is_the_result_under_a_format_and_a_version(saved, tmp_path):
    result = tourkit.solve(saved(ONE_WAY))
    result.write(tmp_path / "best.json")
    stored = json.loads((tmp_path / "best.json").read_text())
    assert stored == {"format": "tourkit-solution", "format_version": 1, **result.to_dict()}


@pytest.mark.parametrize(
    "text",
    [
        "TYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n",
        "tour_section\n1 3 2 4 -1 -1",
        "3 2\n4 1",
        "[1, 3, 2, 4]",
        "[1.0, 3.0, 2.0, 4.0]",
        '{"tour": ["1", "3", "2", "4"], "cost": 1}',
        '{"format": "tourkit-solution", "format_version": 1, "tour": [1, 3, 2, 4]}',
    ],
)
def test_anyones_tour_is_scored(text, cli, saved):
    outcome = cli("check", saved(RECTANGLE), saved(text, "tour"), "--json")
    assert (outcome.code, outcome.json) == (
        0,
        {"status": "feasible", "cost": 140, "violations": []},
    )


@pytest.mark.parametrize(
    ("text", "violations"),
    [
        ("[]", ["never visited: node 1, 2, 3, 4"]),
        (
            "1 2 2 9",
            [
                "the instance has no node 9",
                "never visited: node 3, 4",
                "visited more than once: node 2",
            ],
        ),
    ],
)
def test_check_lists_every_broken_rule(text, violations, cli, saved):
    outcome = cli("check", saved(RECTANGLE), saved(text, "tour"), "--json")
    assert (outcome.code, outcome.json["violations"]) == (1, violations)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('{"format_version": 2, "tour": [1, 2, 3, 4]}', "format version 2"),
        ('{\n"tour": [1, 2', "line 2: not valid JSON"),
        ('{"route": [1, 2, 3, 4]}', "no list of nodes"),
        ("[" * 100_000, "levels of nesting"),
        ("TOUR_SECTION\n1 2 3 4 -1\n4 3 2 1 -1\n", "line 3: the file holds more than one tour"),
        ("TOUR_SECTION\n1 2\n3.5 4", "line 3: expected a whole number"),
        (RECTANGLE, "not a solution"),
    ],
    ids=lambda text: text[:30],
)
def test_what_is_no_solution_is_refused(text, complaint, cli, saved):
    outcome = cli("check", saved(RECTANGLE), saved(text, "theirs"))
    assert (outcome.code, outcome.out) == (2, "")
    assert complaint in outcome.err
    assert "theirs" in outcome.err
