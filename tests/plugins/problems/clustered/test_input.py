import pytest

import tourkit
from tourkit_clustered import Clustered

SETS = """\
NAME : sets
TYPE : GTSP
DIMENSION : 4
GTSP_SETS : 2
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 30 40
3 30 0
4 0 40
GTSP_SET_SECTION
1 1 2 -1
2 3 4 -1
EOF
"""
"""A rectangle of 30 by 40, whose diagonals are the sets."""

TABU = "4 2 2\n1 0 0 1 1\n2 30 40 2 1\n3 30 0 2 2\n4 0 40 1 2\n"


def test_sets_are_visited_once_unless_they_are_read_as_clusters(cli, saved):
    assert cli("solve", saved(SETS), "--json").json["cost"] == 60
    assert cli("solve", saved(SETS), "--json", "--sets-as-clusters").json["cost"] == 160


def test_the_cluster_penalty_is_an_option(cli, saved):
    """By default it is ten diagonals, and one cluster has a tour of 80."""
    assert cli("solve", saved(TABU), "--json").json["cost"] == 580
    assert cli("solve", saved(TABU), "--json", "--cluster-penalty", 0).json["cost"] == 60


@pytest.mark.parametrize(
    ("text", "old", "new", "line", "cause"),
    [
        (SETS, "2 3 4 -1", "2 3 2 4 -1", 13, "node 2 is in two sets, 1 and 2"),
        (SETS, "2 3 4 -1", "2 3 -1", 11, "node 4 is in no set"),
        (SETS, "2 3 4 -1", "2 -1", 13, "set 2 is empty"),
        (SETS, "2 3 4 -1", "2 3 9 -1", 13, "set 2 holds 9, which is not a node"),
        (SETS, "2 3 4 -1\nEOF", "2 3 4", 13, "does not end with -1"),
        (SETS, "GTSP_SETS : 2", "GTSP_SETS : 3", 4, "GTSP_SETS is 3, but the section has 2"),
        (TABU, "4 2 2\n", "4 3 2\n", 1, "cluster 3 is empty"),
        (TABU, "4 2 2\n", "5 2 2\n", 5, "says 5 nodes, but the file has 4"),
        (TABU, "4 0 40 1 2", "4 0 40 1 7", 5, "set 7 is not one of 1 to 2"),
        (TABU, "4 0 40 1 2", "3 0 40 1 2", 5, "the id 3 is repeated"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_bad_file_gets_one_line(cli, saved, text, old, new, line, cause):
    outcome = cli("solve", saved(text.replace(old, new)))
    assert (outcome.code, outcome.err.count("\n")) == (2, 1)
    assert cause in outcome.err
    assert f"given.tsp, line {line}:" in outcome.err


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ({"clusters": [[0, 1], [1, 2]]}, "node 1 is in two clusters"),
        ({"clusters": [[0, 1]]}, "node 2 is in no cluster"),
        ({"clusters": ["a", None, "b"]}, "node 1 is in no cluster"),
        ({"sets": {"a": [0, 1, 2], "b": []}}, "set b is empty"),
        ({"sets": [[0, 1], [2, 3]]}, "holds 3, which is not a node"),
        ({"sets": [0, 1]}, "3 nodes need as many set labels"),
        ({"cluster_penalty": -1}, "the cluster penalty must be"),
    ],
)
def test_bad_groups_from_python_are_named(rules, cause):
    with pytest.raises(tourkit.InputError, match=cause):
        Clustered.from_points([[0, 0], [1, 0], [0, 1]], **rules)


def test_check_names_split_clusters_and_missed_sets(cli, saved):
    split = cli(
        "check", saved(SETS), saved('{"tour": [1, 3, 2, 4]}', "a.json"), "--sets-as-clusters"
    )
    missed = cli("check", saved(SETS), saved('{"tour": [1, 2]}', "b.json"))
    assert split.code == missed.code == 1
    assert "cluster 1 is entered 2 times" in split.out
    assert "set 1 is visited 2 times" in missed.out
    assert "set 2 is never visited" in missed.out


def test_a_stop_with_a_blank_set_must_be_visited(cli, saved):
    """On a line: home and the bank, and the nearer of two shops."""
    sheet = saved("name,x,y,set\nhome,0,0,\nA,3,0,shop\nB,9,0,shop\nbank,-2,0, \n", "stops.csv")
    result, summary = cli("solve", sheet, "--json").json, cli("solve", sheet)
    assert (result["cost"], sorted(result["tour"])) == (10, ["A", "bank", "home"])
    assert "a stop with no set must be visited: home, bank" in " ".join(summary.out.split())
    missed = cli("check", sheet, saved('{"tour": ["home", "A"]}', "short.json"))
    assert "set of bank is never visited" in missed.out


def test_stops_with_no_cluster_are_not_a_cluster_together(cli, saved):
    """Round a square, with each cluster on a side and the other stops between them."""
    rows = "depot,0,1,\na,0,0,S\nb,2,0,S\nfuel,2,1,\nc,2,2,depot\nd,0,2,depot\n"
    sheet = saved("name,x,y,cluster\n" + rows, "stops.csv")
    assert cli("solve", sheet, "--json").json["cost"] == 8
    assert "is a cluster of its own: depot, fuel" in " ".join(cli("solve", sheet).out.split())


def test_a_label_that_is_written_only_atop_each_group_gets_a_warning(cli, saved):
    sheet = saved("x,y,cluster\n0,0,N\n1,0,\n5,5,S\n6,5,\n", "stops.csv")
    assert "if a blank means the cluster above" in cli("solve", sheet).err
