import pytest

import tourkit
from tourkit_trigger_arc import TriggerArc

RING = """\
3 3 2
2 2 0 5.0
0 0 1 1.0
1 1 2 2.0
0 0 0 1 2 2 0 9.5
1 1 1 2 2 2 0 0.25
"""
"""Both earlier arcs trigger the closing one, and the later of them counts."""


def test_the_last_trigger_sets_the_cost_and_is_shown(cli, saved):
    result = cli("solve", saved(RING), "--json").json
    assert (result["cost"], result["tour"]) == (3.25, [0, 1, 2])
    assert result["relations"] == [{"trigger": [1, 2], "target": [2, 0], "cost": 0.25}]


def test_a_solution_can_be_stored_checked_and_drawn(cli, saved, tmp_path):
    file, route, picture = saved(RING), tmp_path / "tour.json", tmp_path / "tour.svg"
    assert cli("solve", file, "-o", route, "--plot", picture).code == 0
    assert "3.25" in cli("check", file, route).out
    assert "active relation" in picture.read_text()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("1 1 1 2 2", "1 7 1 2 2", "line 6: the relation names the unknown arc 7"),
        ("1 1 1 2 2", "1 1 1 0 2", "line 6: the relation has its trigger from 1 to 0, but arc 1"),
        ("1 1 1 2 2", "1 0 0 1 2", "line 6: the relation joins the same arcs"),
        ("3 3 2", "3 4 2", "line 1: the first line says 4 arcs, but the file has 3"),
        ("3 3 2", "3 3 1", "line 1: the first line says 1 relations, but the file has 2"),
        ("3 3 2", "2 3 2", "line 2: the arc names the unknown node 2"),
        ("1 1 2 2.0", "0 1 2 2.0", "line 4: the arc repeats the id 0"),
        (" 0.25", "", "line 6: expected 8 numbers"),
    ],
)
def test_a_bad_file_gets_one_line(cli, saved, old, new, cause):
    outcome = cli("solve", saved(RING.replace(old, new)))
    assert (outcome.code, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("arcs", "reason"),
    [
        ("ab ba ac", "no arc leaves node c"),
        ("ab ba cd dc ac", "no round trip from the depot reaches node c"),
        ("ab ba ac ca", "too few nodes to come from"),
    ],
)
def test_a_graph_that_plainly_has_no_tour_is_infeasible(arcs, reason):
    result = tourkit.solve(TriggerArc.from_arcs((*arc, 1) for arc in arcs.split()))
    assert result.status == "infeasible"
    assert reason in result.reason


def test_a_relation_from_python_has_to_name_arcs():
    with pytest.raises(tourkit.InputError, match="unknown arc"):
        TriggerArc.from_arcs([(0, 1, 1), (1, 0, 1)], [((0, 1), (1, 2), 3)])
