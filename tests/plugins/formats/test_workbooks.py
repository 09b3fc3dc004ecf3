"""What a workbook does not show: formulas that were never calculated, and hidden cells."""

import io
import re

import openpyxl
import pytest

import tourkit
from support.tables import read, with_part, workbook

MATRIX = [[None, "A", "B", "C"], ["A", 0, 1, 2], ["B", 1, 0, 3], ["C", 2, 3, 0]]
POINTS = [["name", "x", "y"], ["A", 0, 0], ["B", 3, 4], ["C", 6, 8], ["D", 9, 0]]
ARCS = [["from", "to", "cost"], ["A", "B", 1], ["B", "A", 2]]


def stored(rows, value=rb"0", calculated=False, **formulas):
    """With a value for each formula: by default 0, as XlsxWriter saves it."""
    rows = [list(row) for row in rows]
    for cell, formula in formulas.items():
        rows[int(cell[1]) - 1][ord(cell[0]) - ord("A")] = formula
    empty = rb"<f>([^<]*)</f><v ?(?:/>|></v>)"
    filled = rb"<f>\1</f><v>" + value + b"</v>"
    book = with_part(workbook(s=rows), "sheet1", lambda xml: re.sub(empty, filled, xml))
    flag = b'fullCalcOnLoad="1"' if calculated else b"no such flag"
    return with_part(book, "workbook.xml", lambda xml: xml.replace(flag, b""))


@pytest.mark.parametrize(
    ("rows", "cell"), [(MATRIX, "D3"), (POINTS, "B4"), (POINTS, "A3"), (ARCS, "C3")]
)
def test_a_formula_that_was_never_calculated_is_refused(rows, cell):
    with pytest.raises(tourkit.InputError, match=f"formula in {cell} .* recalculate"):
        read(stored(rows, **{cell: "=1+1"}))


def test_a_calculated_zero_is_a_cost():
    assert read(stored(MATRIX, calculated=True, C2="=0")).costs.between(0, 1) == 0
    supplied = read(stored(MATRIX, value=rb"\1", C2="=0", D2="=7"))
    assert supplied.costs.matrix()[0].tolist() == [0, 0, 7]


def test_a_formula_that_plays_no_part_needs_no_value():
    assert read(stored(MATRIX, B2="=1-1", C3="=1-1")).costs.between(1, 2) == 3
    priced = [[*row, "distance"] for row in POINTS]
    assert read(stored(priced, D2="=B2*2")).costs.between(0, 1) == 5


def hiding(cells, rows=(), columns=""):
    book = openpyxl.load_workbook(io.BytesIO(workbook(s=cells)))
    for row in rows:
        book.active.row_dimensions[row].hidden = True
    for column in columns:
        book.active.column_dimensions[column].hidden = True
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_hidden_rows_are_read_with_the_way_to_leave_them_out():
    book = hiding(POINTS, rows=[3, 4, 9])
    assert read(book).size == 4
    assert read(book).origin.doubts[0].endswith("--skip 3-4")
    assert (read(book, skip="3-4").ids, read(book, skip="3-4").origin.doubts) == (["A", "D"], [])


def test_hidden_columns_matter_in_a_matrix_alone():
    assert "column C" in read(hiding(MATRIX, columns="C")).origin.doubts[0]
    assert read(hiding(POINTS, columns="C")).origin.doubts == []


def test_hidden_rows_are_named_where_one_cell_has_both_coordinates():
    pairs = [["name", "lat, lon"], *([name, f"{x}.125, {y}.375"] for name, x, y in POINTS[1:])]
    assert "--skip 3" in " ".join(read(hiding(pairs, rows=[3])).origin.doubts)
