import pytest

import tourkit
from support import random_points
from tourkit_pickup_delivery import PickupDelivery

PARTNERS = "5\n1 0 0\n2 0 30 0 4\n3 0 10 0 5\n4 0 20 1 2\n5 0 40 1 3\n-999\n"
"""On a line: out to 40 and back, with the delivery at 20 on the way home."""
GRUBHUB = "GRUBHUB: one\nDIMENSION: 3\n0 5 1\n0 0 7\n0 7 0\n"
TSPPDLIB = """\
NAME: one
DIMENSION: 4
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW
EDGE_WEIGHT_SECTION
0
0 0
5 0 0
1 0 7 0
NODE_COORD_SECTION
+0 0 0
-0 0 0
+1 1 1
-1 2 2
PRECEDENCE_SECTION
+0 -0
+1 -1
EOF
"""


@pytest.mark.parametrize(
    ("text", "cost", "last"),
    [(PARTNERS, 80, 4), (GRUBHUB, 12, 3), (TSPPDLIB, 12, 2)],
    ids=["partners", "grubhub", "tsppdlib"],
)
def test_each_format_counts_its_rows_from_one(cli, saved, text, cost, last):
    result = cli("solve", saved(text), "--json").json
    assert (result["cost"], result["tour"][0], result["tour"][-1]) == (cost, 1, last)


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (PARTNERS, "30 0 4", "30 0 9", "line 3: the pickup 2 has no delivery"),
        (PARTNERS, "20 1 2", "20 1 3", "line 3: partners disagree"),
        (PARTNERS, "10 0 5", "10 0 4", "line 4: node 4 is in two requests"),
        (PARTNERS, "30 0 4", "30 0 1", "line 3: the pickup 2 names the depot"),
        (PARTNERS, "5 0 40 1 3\n-999\n", "", "counts 5 nodes, but there are 4"),
        (GRUBHUB, "0 7 0\n", "", "takes 9 numbers, but there are 6"),
        (GRUBHUB, ": 3", ": 2", "the pickup 2 has no delivery"),
        (TSPPDLIB, "+1 -1\n", "", "the pickup +1 has no delivery"),
        (TSPPDLIB, "+1 -1\n", "+1 -0\n", "line 17: the depot, -0, is in a request"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_a_bad_file_gets_one_line(cli, saved, text, old, new, cause):
    outcome = cli("solve", saved(text.replace(old, new)))
    assert (outcome.code, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("requests", "cause"),
    [
        ([(1, 2), (2, 3)], "node 2 is in two requests"),
        ([(0, 1), (2, 3)], "the depot, node 0, is in a request"),
        ([(1, 2), (3, 5)], "names row 5"),
        ([1, 2, 3, 4], "must be pairs"),
    ],
)
def test_bad_requests_from_python_are_named(requests, cause):
    with pytest.raises(tourkit.InputError, match=cause):
        PickupDelivery.from_points(random_points(5), requests)


def test_check_names_each_early_delivery(cli, saved):
    outcome = cli("check", saved(PARTNERS), saved('{"tour": [1, 4, 5, 2, 3]}', "route.json"))
    assert outcome.code == 1
    assert "the delivery 4 comes before its pickup 2" in outcome.out
    assert "the delivery 5 comes before its pickup 3" in outcome.out
