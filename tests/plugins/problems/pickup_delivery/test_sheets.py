"""Sheets as people keep them. All stops lie on a line, so each cost can be worked out by eye."""

import json

import pytest

import tourkit

PAIR = ("shop,6,A,pickup", "home,2,A,delivery")


@pytest.fixture
def sheet(saved):
    def save(*rows):
        lines = [row.replace(",", ",0,", 1) for row in rows]
        return saved("\n".join(["name,y,x,request,kind", *lines, ""]), "jobs.csv")

    return save


@pytest.mark.parametrize(
    "kinds", ["collect deliver", "Pick-up Drop-off", "load unload", "PU DO", "from to"]
)
def test_the_usual_words_name_a_pickup_and_a_delivery(sheet, kinds):
    first, second = kinds.split()
    path = sheet("yard,0,,", f"shop,6,A,{first}", f"home,2,A,{second}")
    assert tourkit.solve(path, open=True).cost == 10


@pytest.mark.parametrize("exact", [[], ["--exact"]], ids=["auto", "exact"])
@pytest.mark.parametrize(
    ("rows", "flags", "cost", "tour"),
    [
        (("yard,0,,", *PAIR, "bank,1,,"), "--open", 10, "yard bank shop home"),
        (("bank,1,,", *PAIR, "Depot,0,,"), "--open", 10, "Depot bank shop home"),
        (("bank,1,7,visit", *PAIR, "yard,0,-,depot"), "--open", 10, "yard bank shop home"),
        (("yard,0,,", *PAIR, "bank,9,,"), "--open --start bank", 9, "bank shop home yard"),
        (("yard,0,,", *PAIR, "bank,1,,"), "--end bank", 11, "yard shop home bank"),
        (("yard,0,,", *PAIR, "aunt,-1,B,delivery"), "--open", 12, "yard aunt shop home"),
        (("yard,0,,", *PAIR, "aunt,-1,,pickup"), "--open", 12, "yard aunt shop home"),
        (("yard,0,,", *PAIR, "aunt,1,A,delivery"), "--open", 11, "yard shop home aunt"),
        (("yard,0,,", *PAIR, "mill,-1,A,pickup"), "--open", 12, "yard mill shop home"),
        ((*PAIR, "mill,9,B,pickup", "aunt,0,B,delivery"), "", 9, "mill shop home aunt"),
        ((*PAIR, "mill,9,B,pickup", "aunt,0,B,delivery"), "--end home", 11, "mill shop aunt home"),
        ((*PAIR, "aunt,7,B,delivery"), "--start shop --open", 6, "shop aunt home"),
        (("home,2,A,delivery", "Depot,6,A,pickup"), "", 8, "Depot home"),
        (PAIR, "--start shop", 8, "shop home"),
    ],
    ids=[
        "an ordinary stop",
        "a row called depot",
        "a depot by its kind",
        "the start is the depot",
        "an ordinary stop as the end",
        "a parcel aboard",
        "a pickup alone",
        "two deliveries",
        "two pickups",
        "no depot",
        "no depot but an end",
        "no depot but a start",
        "a pickup called depot",
        "a round trip from a pickup",
    ],
)
def test_a_sheet_is_solved_and_its_route_passes_check(
    cli, sheet, tmp_path, rows, flags, cost, tour, exact
):
    file, route = sheet(*rows), tmp_path / "route.json"
    result = cli("solve", file, *flags.split(), *exact, "--json", "-o", route).json
    assert (result["status"], result["cost"], result["tour"]) == ("optimal", cost, tour.split())
    assert cli("check", file, route, *flags.split()).code == 0


@pytest.mark.parametrize("suffix", ["csv", "tour", "xlsx"])
def test_a_route_without_a_depot_is_written_and_drawn_with_its_own_stops(
    cli, sheet, tmp_path, suffix
):
    file, route, picture = sheet(*PAIR, "aunt,1,A,d"), tmp_path / f"r.{suffix}", tmp_path / "r.svg"
    outcome = cli("solve", file, "-o", route, "--plot", picture)
    assert "there is no depot" in outcome.err
    assert "3 nodes" in outcome.out
    assert "no return" not in picture.read_text()
    assert cli("check", file, route).code == 0


def test_check_holds_each_delivery_to_each_of_its_pickups(cli, sheet, saved):
    file = sheet("yard,0,,", *PAIR, "mill,3,A,pickup", "bank,1,,")
    outcome = cli("check", file, saved(json.dumps({"tour": ["yard", "shop", "home", "mill"]})))
    assert outcome.code == 1
    assert "the delivery home comes before its pickup mill" in outcome.out
    assert "never visited: node bank" in outcome.out


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (("mill,3,B1,pickup", "aunt,4,B-1,delivery"), ["B1 (line 5)", "B-1 (line 6)"]),
        (("mill,3,,pickup", "aunt,4,B,delivery"), ["(line 5)", "B (line 6)"]),
        (("aunt,4,a.,delivery",), ["A (line 3)", "a. (line 5)"]),
        (("mill,3,A,pickup", "aunt,4,A,delivery"), ["several pickups and several", "A (line 5)"]),
        (("north,3,,depot", "south,4,,depot"), ["north, south are each called depot"]),
    ],
    ids=["two halves", "a forgotten name", "a second delivery", "a name used twice", "two depots"],
)
def test_a_likely_slip_gets_a_warning_that_names_its_rows(cli, sheet, rows, words):
    outcome = cli("solve", sheet("yard,0,,", *PAIR, *rows))
    assert outcome.code == 0
    assert all(each in outcome.err for each in words)


def test_the_summary_says_which_row_is_the_depot_and_what_is_aboard(cli, sheet):
    outcome = cli("solve", sheet(*PAIR, "yard,0,,", "bank,1,,", "aunt,4,B,delivery"))
    summary = " ".join(outcome.out.split())
    assert "warning" not in outcome.err
    assert "the depot is yard, the first row of no request" in summary
    assert "aboard from the start: B (line 6)" in summary


def test_a_route_cannot_start_at_a_delivery_that_waits(cli, sheet):
    outcome = cli("solve", sheet(*PAIR), "--start", "home")
    assert outcome.code == 2
    assert "line 3: the route cannot start at home" in outcome.err
