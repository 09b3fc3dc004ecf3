"""From a table to its optimum, for every problem that a table can state."""

import math

import pytest

from support import spawn

LINE = "name,x,y\nzero,0,0\none,1,0\nthree,3,0\nseven,7,0"
CORNERS = "0,0,{}\n3,4,{}\n3,0,{}\n0,4,{}"
REQUESTS = "x,y,request,kind\n5,0,A,pickup\n0,0,,\n1,0,A,delivery\n2,0,B,Pickup\n3,0,B,Delivery"


def square(side):
    return f"0 0\n{side} {side}\n{side} 0\n0 {side}"


CASES = {
    "a small square": (square(0.1), "", 0.4),
    "a huge square": (square(3e9), "", 1.2e10),
    "a grid": ("\n".join(f"{x},{y}" for x in range(3) for y in range(3)), "", 8 + math.sqrt(2)),
    "a line": (LINE, "", 14),
    "open": (LINE, "--open", 7),
    "open from a stop": (LINE, "--open --start one", 8),
    "between two stops": (LINE, "--start one --end three", 12),
    "the date line": ("lat,lon\n0,179\n0,-179\n0,180", "", 6371.0088 * math.radians(4)),
    "clusters": ("x,y,cluster\n" + CORNERS.format(*"aabb"), "", 16),
    "open clusters": ("x,y,cluster\n" + CORNERS.format(*"aabb"), "--open", 13),
    "sets": ("x,y,set\n" + CORNERS.format(*"aabb"), "", 6),
    "requests": (REQUESTS, "", 10),
    "open requests": (REQUESTS, "--open", 9),
    "a drone's points": (LINE, "--problem drone --drone-factor 0.25 --drone-range 8", 8),
    "a drone's arcs": ("from,to,truck,drone\na,b,5,9\nb,c,5,1\nc,b,5,1", "--start a --end b", 7),
}


@pytest.mark.parametrize("method", ["auto", "exact"])
@pytest.mark.parametrize("case", CASES)
def test_a_table_reaches_its_optimum(case, method, cli, saved):
    text, options, optimum = CASES[case]
    result = cli("solve", saved(text, "stops.csv"), "-p", method, "--json", *options.split()).json
    assert result["cost"] == pytest.approx(optimum, rel=1e-9)
    assert method == "auto" or result["status"] == "optimal"


def test_arcs_that_allow_no_tour_are_infeasible(cli, saved):
    """Two triangles share a node, so each node has arcs in and out."""
    arcs = saved(
        "from,to,cost\n" + "".join(f"{a},{b},1\n" for a, b in ["ab", "bc", "ca", "ad", "de", "ea"])
    )
    proof, search = cli("solve", arcs, "--exact", "--json"), cli("solve", arcs, "--json")
    assert (proof.code, proof.json["status"]) == (1, "infeasible")
    assert (search.code, search.json["cost"]) == (1, None)


def test_a_table_comes_from_standard_input_and_the_summary_says_how_it_was_read():
    outcome = spawn("solve", "-", input=LINE)
    assert outcome.code == 0
    assert "CSV; stops = name, x, y" in outcome.out


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("from,to,cost,set\na,b,1,x\nb,a,1,y", "", "the column set is ignored"),
        ("from,to,cost,set\na,b,1,x\nb,a,1,y", "--problem clustered", "only a table of stops"),
        ("x,y,set\n0,0,North\n1,1,north", "", "North and north differ only in case"),
        (LINE, "--drone-factor 0.5", "it does with --problem drone"),
    ],
)
def test_what_is_likely_meant_otherwise_is_pointed_out(text, options, words, cli, saved):
    assert words in cli("solve", saved(text, "stops.csv"), *options.split()).err


def test_explain_takes_the_options_of_the_reader(cli, saved):
    options = ["--problem", "drone", "--drone-factor", "0.5"]
    solved = cli("solve", file := saved(LINE, "stops.csv"), *options, "--json").json
    assert solved["problem"] == "drone"
    assert f"pipeline: {solved['pipeline']}\n" in cli("explain", "auto", file, *options).out
