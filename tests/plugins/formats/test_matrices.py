"""Matrices and lists of arcs. Rows are parted by `/` here."""

from math import inf

import numpy as np
import pytest

import tourkit
from support.tables import read

SYMMETRIC = [[0, 5, 6, 7], [5, 0, 8, 9], [6, 8, 0, 4], [7, 9, 4, 0]]
LETTERS, NUMBERS = ["A", "B", "C", "D"], [1, 2, 3, 4]


def table(text, **options):
    return read(text.replace("/", "\n"), **options)


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("0,5,6,7/5,0,8,9/6,8,0,4/7,9,4,0", NUMBERS),
        (",5,6,7/5,,8,9/6,8,,4/7,9,4,", NUMBERS),
        ("-,5,6,7/5,-,8,9/6,8,-,4/7,9,4,-", NUMBERS),
        ("inf,5,6,7/5,inf,8,9/6,8,inf,4/7,9,4,inf", NUMBERS),
        ("1e99,5,6,7/5,1e99,8,9/6,8,1e99,4/7,9,4,1e99", NUMBERS),
        ("4/0,5,6,7/5,0,8,9/6,8,0,4/7,9,4,0", NUMBERS),
        (",A,B,C,D/A,0,5,6,7/B,5,0,8,9/C,6,8,0,4/D,7,9,4,0", LETTERS),
        ("Minutes//,,km,A,B,C,D/,,A,,5,6,7/,,B,5,,8,9/,,C,6,8,,4/,,D,7,9,4,", LETTERS),
        (",D,B,C,A/A,7,5,6,0/B,9,0,8,5/C,4,8,0,6/D,0,9,4,7", LETTERS),
        ("A,B,C,D/0,5,6,7/5,0,8,9/6,8,0,4/7,9,4,0", LETTERS),
        ("A,0,5,6,7/B,5,0,8,9/C,6,8,0,4/D,7,9,4,0", LETTERS),
        (",W,X,Y,Z/W,0,5,6,7/X,5,0,8,9/Y,6,8,0,4/Z,7,9,4,0", ["W", "X", "Y", "Z"]),
        (",10,20,30,40/10,0,5,6,7/20,5,0,8,9/30,6,8,0,4/40,7,9,4,0", [10, 20, 30, 40]),
        ("id,10,20,30,40/10,0,5,6,7/20,5,0,8,9/30,6,8,0,4/40,7,9,4,0", [10, 20, 30, 40]),
        (",1,2,3,4/1,,5,6,7/2,5,,8,9/3,6,8,,4/4,7,9,4,", NUMBERS),
        ("0,1,2,3/0,5,6,7/5,0,8,9/6,8,0,4/7,9,4,0", [0, 1, 2, 3]),
        ("0/5,0/6,8,0/7,9,4,0", NUMBERS),
        ("5/6,8/7,9,4", NUMBERS),
        ("0,5,6,7/0,8,9/0,4/0", NUMBERS),
        ("5,6,7/8,9/4", NUMBERS),
        ("0,5,6,7/,0,8,9/,,0,4/,,,0", NUMBERS),
        (",5,6,7/,,8,9/,,,4/,,,", NUMBERS),
        (",,,/5,,,/6,8,,/7,9,4,", NUMBERS),
        ("A/B,5/C,6,8/D,7,9,4", LETTERS),
        ("A,0/B,5,0/C,6,8,0/D,7,9,4,0", LETTERS),
        (",A,B,C,D/A,0/B,5,0/C,6,8,0/D,7,9,4,0", LETTERS),
        (",A,B,C,D/A,,,,/B,5,,,/C,6,8,,/D,7,9,4,", LETTERS),
        (",A,B,C,D/A,-,5,6,7/B,,-,8,9/C,,,-,4/D,,,,-", LETTERS),
        (",1,2,3,4/1,0,,,/2,5,0,,/3,6,8,0,/4,7,9,4,0", NUMBERS),
        (",1,2,3,4/1,0,5,6,7/2,,0,8,9/3,,,0,4/4,,,,0", NUMBERS),
        (",A,B,C,D/A,0:00,0:05,0:06,0:07/B,,0:00,0:08,0:09:00/C,,,0:00,0:04/D,,,,0:00", LETTERS),
    ],
)
def test_every_form_of_a_matrix_reads_alike(text, ids, delimiter):
    problem = table(text.replace(",", delimiter))
    assert (list(problem.ids), problem.costs.matrix().tolist()) == (ids, SYMMETRIC)


@pytest.mark.parametrize(
    "text",
    [
        ",A,B,C/A,0,1.5,/B,inf,0,2/C,3,-4,0",
        ";A;B;C/A;;1,5;∞/B;;;2/C;3;-4;",
        "A B C/A 0 1.5 -/B inf 0 2/C 3 -4 0",
        "from,to,cost/A,B,1.5/B,C,2/C,A,3/C,B,-4/A,C,/B,A,inf/A,A,0",
        "Minutes;Destination;Origin/1,5;B;A/2;C;B/3;A;C/-4;B;C/9;B;C",
        "A B 1.5/B C 2/C A 3/C B -4",
    ],
)
def test_rows_are_tails_and_what_is_empty_is_no_arc(text):
    problem = table(text)
    assert problem.ids == ["A", "B", "C"]
    assert problem.costs.matrix().tolist() == [[0, 1.5, inf], [inf, 0, 2], [3, -4, 0]]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,cost/1,2,5/1,3,6/1,4,7/2,3,8/4,2,9/3,4,4",
        "0,5,6,7/0,0,8,9/0,0,0,4/0,0,0,0",
        "0,5,6,7/inf,0,8,9/inf,inf,0,4/inf,inf,inf,0",
    ],
)
def test_half_of_the_arcs_are_mirrored_only_on_request(text):
    as_given = table(text)
    assert not as_given.costs.symmetric
    assert "--both-ways" in as_given.origin.doubts[0]
    assert table(text, both_ways=True).costs.matrix().tolist() == SYMMETRIC


def test_numbers_in_an_empty_corner_can_be_labels_or_costs():
    text = ",5,6,7/5,,8,9/6,8,,4/7,9,4,"
    assert "--labels" in table(text).origin.doubts[0]
    assert table(text, labels=True).ids == [5, 6, 7]
    assert table(text, labels=False).origin.doubts == []


def test_two_columns_are_points_even_if_they_are_square():
    assert table("0,3/4,0").costs.between(0, 1) == 5
    assert table("0,3/4,0", layout="matrix").costs.between(0, 1) == 3


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (",A,B,C/A,0,1,2/B,1,0,3", "the column 'C' has no row"),
        (",A,B,C/A,0,1,2/B,1,0,3/D,2,3,0", "line 4: the row 'D' has no column"),
        (",A,B,B/A,0,1,2/B,1,0,3/B,2,3,0", "the label 'B' is repeated"),
        (",A,B,C/A,0,1,2/B,1,0/C,2,3,0", "line 3: the row has 2 costs, but needs 3"),
        (",A,B,C/A,0,1,2/B,1,0,3,4/C,2,3,0", "square or a triangle"),
        (",A,B,C/A,0,1,2/B,1,0,far/C,2,3,0", "line 3: in column 4, 'far' is not a number"),
        (",A,B,C/A,0,1,2/B,1,0,NaN/C,2,3,0", "'NaN' is not a number"),
        (",A,B,C/A,0,1,2/B,1,0,-inf/C,2,3,0", "'-inf' is not a number"),
        (",A,B,C/A,0,1,2/B,1,0,1e30/C,2,3,0", r"line 3: the cost 1e\+30 is beyond"),
        ("0,1,2,3,4/1,0,2,3,4/1,2,0,3,4/1,2,3,0,4", "square or a triangle"),
        ("from,to,cost/A,B,1/B,,2", "line 3: the arc has no to"),
        ("from,to,cost/A,B,1/B,A,soon", "line 3: in the column cost, 'soon'"),
        ("from,to,km,minutes/A,B,1,2", "km .3. and minutes .4. could each be cost"),
    ],
)
def test_a_bad_matrix_is_refused(text, complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        table(text)


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        (",A,B,C,D,origin/A,0,5,6,7,A/B,5,0,8,9,B/C,6,8,0,4,C/D,7,9,4,0,D", LETTERS),
        (",A,B,C,D,why/A,0,5,6,7,/B,5,0,8,9,shut/C,6,8,0,4,/D,7,9,4,0,", LETTERS),
        (",A,B,C,D,Remarks/A,0,5,6,7,/B,5,0,8,9,/C,6,8,0,4,/D,7,9,4,0,", LETTERS),
        (",A,B,C,D/A,0,5,6,7/B,5,0,8,9,shut/C,6,8,0,4/D,7,9,4,0", LETTERS),
        ("A,B,C,D,note/A,0,5,6,7,a/B,5,0,8,9,b/C,6,8,0,4,c/D,7,9,4,0,d", LETTERS),
        (",A,B,C,D,note/A,0,,,,a/B,5,0,,,b/C,6,8,0,,c/D,7,9,4,0,d", LETTERS),
        (",,A,B,C,D/A,Ash,0,5,6,7/B,Bay,5,0,8,9/C,Cob,6,8,0,4/D,Dam,7,9,4,0", LETTERS),
        ("id,name,A,B,C,D/1,A,0,5,6,7/2,B,5,0,8,9/3,C,6,8,0,4/4,D,7,9,4,0", LETTERS),
        ("name,id,A,B,C,D/A,1,0,5,6,7/B,2,5,0,8,9/C,3,6,8,0,4/D,4,7,9,4,0", LETTERS),
        ("name,id,1,2,3,4/A,1,0,5,6,7/B,2,5,0,8,9/C,3,6,8,0,4/D,4,7,9,4,0", NUMBERS),
        (",,1,2,3,4/,,A,B,C,D/1,A,0,5,6,7/2,B,5,0,8,9/3,C,6,8,0,4/4,D,7,9,4,0", LETTERS),
        ("1,A,0,5,6,7/2,B,5,0,8,9/3,C,6,8,0,4/4,D,7,9,4,0", LETTERS),
        (",1,2,3,4,origin/1,0,5,6,7,1/2,5,0,8,9,2/3,6,8,0,4,3/4,7,9,4,0,4", NUMBERS),
        ("0,5,6,7,depot/5,0,8,9,/6,8,0,4,shut/7,9,4,0,", NUMBERS),
    ],
)
def test_other_labels_and_remarks_are_set_aside(text, ids):
    problem = table(text)
    assert (list(problem.ids), problem.costs.matrix().tolist()) == (ids, SYMMETRIC)
    assert "without column" in problem.origin.notes[0]


@pytest.mark.parametrize(
    "given",
    [
        ",A,B,C\nA,-1,1,-1\nB,-1,-1,2\nC,3,4,-1",
        "0 1 -999\n-999 0 2\n3 4 0",
        np.array([[0, 1, -1], [-1, 0, 2], [3, 4, 0]]),
        '{"matrix": [[0, 1, -1], [-1, 0, 2], [3, 4, 0]]}',
    ],
    ids=lambda given: type(given).__name__,
)
def test_a_lone_negative_placeholder_is_a_missing_arc(given):
    problem = read(given)
    assert problem.costs.matrix().tolist() == [[0, 1, inf], [inf, 0, 2], [3, 4, 0]]
    assert "missing arc" in problem.origin.doubts[0]


def test_negative_costs_stay_possible():
    for text, options in (("0,-1,-2/1,0,2/3,4,0", {}), ("0,-1,5/1,0,2/3,4,0", {"missing": inf})):
        problem = table(text, **options)
        assert (problem.costs.between(0, 1), problem.origin.doubts) == (-1, [])
    assert table("from,to,cost/A,B,-1/B,A,2", missing=inf).costs.between(0, 1) == -1
    assert read(np.array([[-1, 1, 2], [1, -1, 2], [3, 4, -1]])).origin.doubts == []


def test_a_huge_placeholder_is_missing_on_request():
    text = "0,99999,5/1,0,2/3,4,0"
    assert "--missing 99999" in table(text).origin.doubts[0]
    assert table(text, missing=99999).costs.between(0, 1) == inf


@pytest.mark.parametrize("first", [0, 1])
def test_a_row_and_a_column_that_count_up_could_be_labels(first):
    labels = list(range(first, first + 4))
    rows = [[0, *labels], *([label, *row] for label, row in zip(labels, SYMMETRIC, strict=True))]
    for given in (np.array(rows), "\n".join(",".join(map(str, row)) for row in rows)):
        assert "--labels" in read(given).origin.doubts[0]
        assert read(given, labels=False).origin.doubts == []
        problem = read(given, labels=True)
        assert (problem.ids, problem.costs.matrix().tolist()) == (labels, SYMMETRIC)


def test_a_list_that_is_taken_for_a_matrix_is_told_of_columns():
    with pytest.raises(tourkit.InputError, match="--columns"):
        table("p,q,r,s,t/0,1,7,A,B/0,2,4,A,C/0,3,5,A,D/1,2,9,B,C/1,3,7,B,D/2,3,5,C,D")
    square = "p,q,r,s,t/1,7,3,2,9/2,4,4,1,8/3,5,5,0,7/4,9,1,2,6/5,1,1,3,0"
    assert "--columns" in table(square).origin.doubts[0]
    assert table(square, layout="matrix").origin.doubts == []
