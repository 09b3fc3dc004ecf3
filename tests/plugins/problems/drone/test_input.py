import pytest

import tourkit
from tourkit_drone import Drone

SPUR = """\
nnodes narcs source target drone_limit type
4 6 1 3 5 drone_routing
nodename posx posy
1 0 0
2 1 0
3 2 0
4 1 1
tail head car_cost drone_cost
1 2 10 9
2 3 10 9
2 4 7 2
4 2 7 3
1 4 50 6
4 1 50 6
"""
"""The road 1 2 3, with node 4 in range of 2 alone."""


def test_the_result_lists_the_path_and_the_flights(cli, saved):
    result = cli("solve", saved(SPUR), "--json").json
    assert (result["cost"], result["tour"], result["flights"]) == (25, [1, 2, 3], [[2, 4]])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("2 4 7 2", "2 9 7 2", "line 11: the arc from 2 to 9 has the unknown node 9"),
        ("2 4 7 2", "2 4 -7 2", "line 11: the arc from 2 to 4 has a truck cost that is negative"),
        ("4 1 50 6\n", "", "the header announces 6 arcs, but there are 5"),
        ("4 6 1 3", "4 6 1 8", "line 2: the end is 8, but there is no such node"),
    ],
)
def test_a_bad_file_gets_one_line(cli, saved, old, new, cause):
    outcome = cli("solve", saved(SPUR.replace(old, new)))
    assert (outcome.code, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("edits", "named"),
    [({"2 3 10": "3 2 10"}, "3"), ({"4 2 7 3": "3 1 7 3"}, "4")],
    ids=["the end", "a customer"],
)
def test_what_cannot_be_reached_is_named(cli, saved, edits, named):
    ((old, new),) = edits.items()
    outcome = cli("solve", saved(SPUR.replace(old, new)))
    (status,) = (line for line in outcome.out.splitlines() if line.startswith("status"))
    assert outcome.code == 1
    assert "infeasible" in status
    assert named in status


def test_a_heuristic_that_finds_nothing_does_not_claim_a_proof():
    """The truck could pass either of `a` and `b`, but not both."""
    roads = [(*arc, 1, 1) for arc in ["sa", "at", "sb", "bt"]]
    problem = Drone.from_arcs(roads, start="s", end="t")
    assert tourkit.solve(problem).status == "unknown"
    assert tourkit.solve(problem, exact=True).status == "infeasible"


@pytest.mark.parametrize(
    ("solution", "fault"),
    [
        ('{"tour": [1, 2, 3], "flights": [[1, 4]]}', "range"),
        ('{"tour": [1, 4, 2, 3], "flights": []}', None),
        (
            '{"tour": [1, 3], "flights": [[2, 4], [4, 2]]}',
            "from 2 to 4 starts off the truck's path",
        ),
    ],
)
def test_check_names_each_bad_flight(cli, saved, solution, fault):
    outcome = cli("check", saved(SPUR), saved(solution, "route.json"))
    assert outcome.code == bool(fault)
    assert (fault or "67") in outcome.out
