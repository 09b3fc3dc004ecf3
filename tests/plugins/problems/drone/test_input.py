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
    assert tourkit.solve(problem, "grow_path | memetic").status == "unknown"
    assert tourkit.solve(problem, "branch_and_cut").status == "infeasible"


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


STOPS = "name,x,y,{}\nhome,0,0,\nfar,3,4,{}\nend,6,0,\n"
"""The truck pays 10 by way of `far`. Else it pays 6, and the drone 1."""
DRONE = ["--drone-factor", 0.1, "--end", "end"]


@pytest.mark.parametrize(
    ("heading", "cell", "cost"),
    [
        *(("drone", cell, 10) for cell in ["no", " N", "FALSE", "0", "0.0", "Nein"]),
        *(("Drone", cell, 7) for cell in ["", "yes", "Y", "True", "1"]),
        ("no drone", "yes", 10),
        ("no_drone", "", 7),
    ],
)
def test_the_column_drone_keeps_a_stop_on_the_path(cli, saved, heading, cell, cost):
    outcome = cli("solve", saved(STOPS.format(heading, cell), "stops.csv"), "--json", *DRONE)
    assert outcome.json["cost"] == pytest.approx(cost)
    assert "ignored" not in outcome.err


def test_a_cell_that_is_neither_yes_nor_no_is_refused_at_its_line(cli, saved):
    outcome = cli("solve", saved(STOPS.format("drone", "maybe"), "stops.csv"), *DRONE)
    assert outcome.code == 2
    assert "line 3: in the column drone, 'maybe' is neither yes nor no" in outcome.err


def test_without_a_drones_options_the_truck_goes_everywhere_and_the_column_is_named(cli, saved):
    outcome = cli("solve", saved(STOPS.format("drone", "no"), "stops.csv"), "--json")
    assert outcome.json["cost"] == 16
    assert "drone" in outcome.err


def test_check_refuses_a_flight_to_a_stop_for_the_truck(cli, saved):
    route = saved('{"tour": ["home", "end"], "flights": [["home", "far"]]}', "route.json")
    outcome = cli("check", saved(STOPS.format("drone", "no"), "stops.csv"), route, *DRONE)
    assert outcome.code == 1
    assert "from home to far serves a stop that only the truck may serve" in outcome.out


@pytest.mark.parametrize("given", [[7], [True, False], "01", 1])
def test_truck_only_takes_ids_that_exist(given):
    with pytest.raises(tourkit.InputError, match="truck_only"):
        Drone.from_points([[0, 0], [1, 1]], drone_factor=1, truck_only=given)


def test_a_stop_for_the_truck_at_a_dead_end_is_named():
    roads = [(*arc, 1, 1) for arc in ["sa", "at", "ab", "ba"]]
    result = tourkit.solve(Drone.from_arcs(roads, start="s", end="t", truck_only=["b"]))
    assert result.status == "infeasible"
    assert "node b, which the drone may not serve" in result.reason


@pytest.mark.parametrize("heading", ["truck only", "No-fly"])
def test_a_ban_under_another_heading_is_named_and_then_obeyed(cli, saved, heading):
    sheet, advice = saved(STOPS.format(heading, "yes"), "stops.csv"), f"drone={heading}"
    assert advice in cli("solve", sheet, "--problem", "drone", *DRONE).err
    assert cli("solve", sheet, "--json", "--columns", advice, *DRONE).json["cost"] == 10
