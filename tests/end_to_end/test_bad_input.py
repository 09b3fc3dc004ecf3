"""Bad input gets one line that names the file, the line and the cause, and exit code 2."""

import gzip

import pytest

from support import ONE_WAY, RECTANGLE, having

FILES = [
    (RECTANGLE[: RECTANGLE.index("4 0 40")], "line 8: DIMENSION is 4, but the section has 3"),
    (RECTANGLE[: RECTANGLE.index(" 40\nEOF")], "line 9: expected 3 numbers"),
    (RECTANGLE[: RECTANGLE.index("NODE")], "line 4: the file ends with no NODE_COORD_SECTION"),
    (ONE_WAY[: ONE_WAY.index("30")], "line 8: DIMENSION 3 in FULL_MATRIX takes 9 numbers"),
    (gzip.compress(RECTANGLE.encode())[:-20], "gzip file is damaged or cut short"),
    (RECTANGLE.replace(": 4", ": 3"), "line 9: DIMENSION is 3, but the section has 4"),
    (RECTANGLE.replace(": 4", f": {10**12}"), f"DIMENSION is {10**12}"),
    (RECTANGLE.replace(": 4", f": {10**20}"), f"line 9: DIMENSION is {10**20}"),
    (ONE_WAY.replace(": 3", f": {10**12}"), f"takes {10**24} numbers, but there are 9"),
    (RECTANGLE.replace(": 4", ": -4"), "line 3: DIMENSION must be a whole number"),
    (RECTANGLE.replace("DIMENSION : 4\n", ""), "no DIMENSION"),
    (RECTANGLE.replace("EOF", "DIMENSION : 5"), "line 10: DIMENSION is given twice"),
    (RECTANGLE + RECTANGLE, "line 15: NODE_COORD_SECTION is given twice"),
    (RECTANGLE.replace("3 30 0", "2 30 0"), "line 8: the id 2 is repeated"),
    (RECTANGLE.replace("3 30 0", "3.5 30 0"), "line 8: the id 3.5"),
    (RECTANGLE.replace("3 30 0", "3 NaN 0"), "line 8: expected a number, found 'NaN'"),
    (RECTANGLE.replace("3 30 0", "3 1e999 0"), "line 8: the number 1e999 is too large"),
    (RECTANGLE.replace("3 30 0", "3 1e30 0"), "line 8: numbers may be at most"),
    (RECTANGLE.replace("3 30 0", "3 30,500 0"), "line 8: expected a number, found '30,500'"),
    (RECTANGLE.replace("3 30 0", "3 30,5 0.5"), "line 8: expected a number, found '30,5'"),
    (RECTANGLE.replace("3 30 0", "3 30,0"), "line 8: expected 3 numbers"),
    (RECTANGLE.replace("3 30 0", "3 30 0 1"), "line 8: expected 3 numbers"),
    (ONE_WAY.replace("2 0 20", "nan 0 20"), "line 8: expected a number, found 'nan'"),
    (ONE_WAY.replace("2 0 20", "2 0 1e30"), "line 8: costs may be at most"),
    (ONE_WAY.replace("FULL_MATRIX", "DIAGONAL"), "line 5: EDGE_WEIGHT_FORMAT is DIAGONAL"),
    (ONE_WAY.replace("EXPLICIT", "EUC_2D"), "line 6: EDGE_WEIGHT_SECTION would be ignored"),
    (RECTANGLE.replace("EUC_2D", "SPECIAL"), "line 4: EDGE_WEIGHT_TYPE SPECIAL has no known"),
    (RECTANGLE.replace("EOF", "DEMAND_SECTION\n1 5"), "line 10: DEMAND_SECTION is not supported"),
    (RECTANGLE.replace("EOF", "EDGE_DATA_SECTION\n1 2"), "line 10: EDGE_DATA_SECTION is not"),
    (RECTANGLE.replace("EOF", "FIXED_EDGES\n1 2"), "line 11: numbers follow FIXED_EDGES"),
    (RECTANGLE.replace("EOF", "FIXED_EDGES 1 2 -1"), "line 10: FIXED_EDGES is not supported"),
    (RECTANGLE.replace("EOF", "FIXED_EDGES_SECTION\n1 9"), "line 11: a fixed edge ends at 9"),
    (RECTANGLE.replace("EOF", "FIXED_EDGES_SECTION\n1 2 3"), "line 11: the last fixed edge"),
    (RECTANGLE.replace("EOF", "CAPACITY : 9"), "line 10: CAPACITY is not supported"),
    (RECTANGLE + "5 1 1\n", "line 11: numbers follow EOF"),
    (RECTANGLE.replace(": TSP", ": CVRP"), "line 2: TYPE is CVRP"),
    ("TYPE : TOUR\nTOUR_SECTION\n1 2 -1", "line 1: this is a tour, not an instance"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "not an instance in any installed format"),
    (RECTANGLE.replace("3 30 0", "3 3\x000 0"), "line 8: the text is damaged"),
    (" \n", "the file is empty"),
]


def assert_refused(outcome, *phrases):
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1), outcome.err
    assert outcome.err.startswith("error: ")
    for phrase in phrases:
        assert phrase in outcome.err


@pytest.fixture
def unstarted(cli, plug, saved):
    """Runs `solve` with a stage that would end in exit code 3, if the search began."""
    plug(stages=[type(having("alarm", apply=lambda run: 1 / 0))])
    return lambda *options: cli("solve", saved(RECTANGLE), "-p", "alarm", *options)


@pytest.mark.parametrize(("content", "complaint"), FILES, ids=[each[1] for each in FILES])
def test_a_bad_file_is_refused(content, complaint, cli, saved):
    assert_refused(cli("solve", saved(content), "--json"), "given.tsp", complaint)


def test_a_missing_file_or_a_folder_is_refused(cli, tmp_path):
    assert_refused(cli("solve", tmp_path / "nowhere.tsp"), "nowhere.tsp: cannot be read")
    assert_refused(cli("solve", tmp_path), "cannot be read")


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--time-limit", "-1"], "time limit must be a number from 0"),
        (["--time-limit", "nan"], "time limit must be a number from 0"),
        (["--time-limit", "soon"], "--time-limit"),
        (["--target", "nan"], "target must be a number"),
        (["--threads", "0"], "threads must be a whole number from 1"),
        (["--seed", "-1"], "seed must be a whole number from 0"),
        (["--problem", "tps"], "did you mean tsp?"),
        (["--exact"], "one or the other"),
        (["--fast"], "--fast"),
    ],
)
def test_a_bad_option_is_refused(options, complaint, unstarted):
    assert_refused(unstarted(*options), complaint)


def test_an_incomplete_initial_tour_is_refused(unstarted, saved):
    outcome = unstarted("--initial", saved("1 2 4", "start.tour"))
    assert_refused(outcome, "start.tour", "never visited: node 3")


@pytest.mark.parametrize(
    ("output", "complaint"),
    [
        ("nowhere/best.tour", "cannot be written"),
        ("given.tsp/best.tour", "cannot be written"),
        (".", "it is a folder"),
        ("best.docx", "suffix chooses the format"),
        ("given.tsp", "would overwrite the instance"),
    ],
)
def test_a_bad_output_path_is_found_before_the_search(output, complaint, unstarted, tmp_path):
    assert_refused(unstarted("-o", tmp_path / output), complaint)
    assert [file.name for file in tmp_path.iterdir()] == ["given.tsp"]


def test_a_file_cannot_send_control_codes_to_the_terminal(cli, saved):
    outcome = cli("solve", saved(RECTANGLE.replace("rectangle", "\x1b[2J")), "-p", "random")
    assert "?[2J" in outcome.out
