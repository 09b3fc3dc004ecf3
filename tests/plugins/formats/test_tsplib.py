from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourkit
from support import ONE_WAY, RECTANGLE, random_matrix
from tourkit.plugin import Source

TRIANGLES = {
    "UPPER": lambda row, column: row < column,
    "LOWER": lambda row, column: row > column,
    "UPPER_DIAG": lambda row, column: row <= column,
    "LOWER_DIAG": lambda row, column: row >= column,
}
LAYOUTS = ["FULL_MATRIX", *(f"{part}_{by}" for part in TRIANGLES for by in ("ROW", "COL"))]


def explicit(matrix, layout):
    cells = list(product(range(len(matrix)), repeat=2))
    part, _, by = layout.rpartition("_")
    cells = [(row, column) for column, row in cells] if by == "COL" else cells
    numbers = [matrix[cell] for cell in cells if part == "FULL" or TRIANGLES[part](*cell)]
    body = "".join(f"{number}{' ' if at % 7 else chr(10)}" for at, number in enumerate(numbers))
    return (
        f"TYPE: TSP\nDIMENSION: {len(matrix)}\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{body}"
    )


@pytest.mark.parametrize("size", [1, 2, 6])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_all_nine_layouts_give_the_matrix_back(layout, size, saved):
    matrix = random_matrix(size, symmetric=True, largest=10**17)
    assert tourkit.read(saved(explicit(matrix, layout))).costs.matrix().tolist() == matrix.tolist()


@pytest.mark.parametrize(
    ("weight_type", "point", "cost"),
    [
        ("EUC_2D", "1 1", 1),
        ("CEIL_2D", "1 1", 2),
        ("EXACT_2D", "0.75 1", 1.25),
        ("EXACT_3D", "0.5 0.75 1.5", 1.75),
        ("MAN_2D", "3.3 4.3", 8),
        ("MAX_2D", "3 4.3", 4),
        ("EUC_3D", "2 3 6.2", 7),
        ("CEIL_3D", "2 3 6.2", 8),
        ("MAN_3D", "2 3 6.2", 11),
        ("MAX_3D", "2 3 6.2", 6),
        ("ATT", "30 40", 16),  # 50 / √10 is 15.8.
        ("GEO", "0 1.30", 167),  # A degree and a half of the equator is 166.99 km.
        ("GEOM", "0 1.5", 166986),
        ("XRAY1", "350 3 4", 1000),  # The first motor takes the short way round.
        ("XRAY2", "350 3 4", 800),
    ],
)
def test_each_weight_type_names_its_formula(weight_type, point, cost, saved):
    origin = " 0" * len(point.split())
    text = f"DIMENSION 2\nEDGE_WEIGHT_TYPE {weight_type}\nNODE_COORD_SECTION\n1{origin}\n2 {point}"
    assert tourkit.read(saved(text)).costs.matrix()[0, 1] == cost


def test_rows_of_an_asymmetric_matrix_are_tails(saved):
    result = tourkit.solve(saved(ONE_WAY))
    assert (result.cost, result.tour) == (6, [1, 3, 2])


def test_a_huge_diagonal_is_ignored_and_inf_is_a_missing_arc(saved):
    text = ONE_WAY.replace("0 10 1\n", "1e30 10 inf\n")
    assert tourkit.solve(saved(text)).cost == 60


def test_a_fixed_edge_is_honoured(saved):
    """With a diagonal fixed, both are used, and the short sides join them: 2 × 50 + 2 × 30."""
    text = RECTANGLE.replace("EOF", "FIXED_EDGES_SECTION\n2 1\n-1\nEOF")
    assert tourkit.solve(saved(text)).cost == 160


def test_the_tour_speaks_in_the_files_own_ids(saved):
    text = RECTANGLE.replace("1 0 0", "70 0 0").replace("4 0 40", "0 0 40")
    assert tourkit.solve(saved(text)).tour in ([0, 2, 3, 70], [0, 70, 3, 2])


def test_display_data_does_not_change_the_costs(saved):
    text = ONE_WAY.replace("EOF", "DISPLAY_DATA_SECTION\n1 0 0\n2 5 5\n3 9 0\n")
    problem = tourkit.read(saved(text))
    assert (problem.costs.matrix()[0, 1], problem.display[1].tolist()) == (10, [5, 5])


DEBRIS = [*"\n :.-é0", "", "nan", "inf", "1e308", "9" * 20, "EOF", "FIXED_EDGES_SECTION\n"]


@settings(max_examples=500)
@given(st.sampled_from([RECTANGLE, ONE_WAY]), st.data())
def test_a_damaged_file_is_read_or_refused_by_name_and_nothing_else(text, data):
    start = data.draw(st.integers(0, len(text)))
    stop = start + data.draw(st.integers(0, 8))
    damaged = text[:start] + data.draw(st.sampled_from(DEBRIS)) + text[stop:]
    try:
        outcome = tourkit.read(Source("damaged", damaged.encode())).size
    except tourkit.InputError as error:
        outcome = error.source
    assert outcome in (3, 4, "damaged")
