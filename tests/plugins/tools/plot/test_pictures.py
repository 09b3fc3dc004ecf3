import math
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib import figure, image

import tourkit
from support.tables import read
from tourkit.plugin import Layer
from tourkit_graph import Graph, PointCosts
from tourkit_plot import _layers, plot_convergence, plot_profile, plot_tour
from tourkit_plot._report import Plot
from tourkit_tsp import Tsp

SQUARE = [[0, 0], [10, 0], [10, 10], [0, 10]]


def in_order(problem):
    """The result whose tour is the nodes as they are listed."""
    return tourkit.solve(problem, "random", initial=list(problem.ids), time_limit=0)


def texts(path):
    return [each.text for each in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


@pytest.fixture
def saved(monkeypatch):
    """The figures that are saved during a test."""
    figures, save = [], figure.Figure.savefig

    def spy(sheet, *arguments, **keywords):
        figures.append(sheet)
        save(sheet, *arguments, **keywords)

    monkeypatch.setattr(figure.Figure, "savefig", spy)
    return figures


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    plot_tour(in_order(Tsp.from_points(SQUARE)), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("points", "crosses"), [(SQUARE, False), (np.array(SQUARE)[[0, 2, 1, 3]], True)]
)
def test_the_middle_of_a_square_is_inked_only_by_a_tour_that_crosses_it(tmp_path, points, crosses):
    plot_tour(in_order(Tsp.from_points(points)), tmp_path / "a.png")
    pixels = image.imread(tmp_path / "a.png")
    row, column = (length // 2 for length in pixels.shape[:2])
    assert (pixels[row - 100 : row + 100, column - 100 : column + 100] < 1).any() == crosses


@pytest.mark.filterwarnings("error", "ignore:.*has not been optimised")
def test_names_stay_text(tmp_path):
    ids = ["$x$", r"$\bad{$", "東京", "<b>\x07"]
    plot_tour(in_order(Tsp(Graph(PointCosts(SQUARE)), "$1 to $2", ids)), tmp_path / "a.svg")
    assert {*ids[:3], "<b> ", "$1 to $2: 4 nodes, cost 40"} <= set(texts(tmp_path / "a.svg"))


@pytest.mark.filterwarnings("error", "ignore:.*has not been optimised")
@pytest.mark.parametrize(
    "problem",
    [
        Tsp.from_points([[5, 5]]),
        Tsp.from_points([[1e20, 1e20]] * 3),
        Tsp.from_points([[0, 0], [0, 1], [0, 2]]),
        Tsp.from_matrix([[0, 1, 9], [9, 0, 1], [1, 9, 0]]),
    ],
)
def test_degenerate_instances_are_drawn_without_a_warning(tmp_path, problem):
    for draw in (plot_tour, plot_convergence):
        draw(in_order(problem), tmp_path / "a.svg")
        assert any(f"{problem.size} nodes" in text for text in texts(tmp_path / "a.svg"))


def test_a_huge_tour_is_a_bitmap_inside_a_vector_picture(tmp_path):
    line = np.stack([np.arange(150_000), np.zeros(150_000)], axis=1)
    plot_tour(in_order(Tsp.from_points(line)), tmp_path / "a.svg")
    assert "<image" in (tmp_path / "a.svg").read_text()


def test_separate_segments_stay_separate_and_groups_differ_in_colour():
    segments = np.array([[[0, 0], [1, 1]], [[1, 1], [2, 0]], [[5, 5], [6, 6]], [[7, 7], [8, 8]]])
    axes = figure.Figure().add_subplot()
    _layers.paint(axes, [Layer("lines", segments, groups=[0, 0, 0, 1])], nodes=7)
    first, second = axes.lines
    np.testing.assert_array_equal(first.get_xdata(), [math.nan, 0, 1, 2, math.nan, 5, 6])
    assert first.get_color() != second.get_color()


def test_convergence_shows_each_cost(tmp_path, saved):
    crossed = Tsp.from_points([[0, 0], [4, 3], [4, 0], [0, 3]])
    result = tourkit.solve(crossed, " | ".join(["random"] * 30), initial=[0, 1, 2, 3])
    plot_convergence(result, tmp_path / "a.png")
    assert saved[0].axes[0].lines[0].get_ydata().tolist() == [16, 14, 14]


def test_a_profile_steps_up_at_each_ratio_to_the_fastest(tmp_path, saved):
    plot_profile({"a": [1, 6, 5, math.inf], "_b": [4, 2, math.inf, math.inf]}, tmp_path / "p.svg")
    a, b = (line.get_xydata()[1:-1].tolist() for line in saved[0].axes[0].lines)
    assert (a, b) == ([[1, 0.25], [1, 0.5], [3, 0.75]], [[1, 0.25], [4, 0.5]])
    assert "_b" in texts(tmp_path / "p.svg")


def test_a_failure_while_saving_leaves_the_old_picture(tmp_path, monkeypatch):
    def fail(_, path, **keywords):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(figure.Figure, "savefig", fail)
    (path := tmp_path / "a.png").write_text("old")
    with pytest.raises(tourkit.InputError, match="No space left"):
        plot_profile({"a": [1]}, path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("tour", "convergence", "complaint"),
    [
        ("a.gif", "b.png", "must be one of .png"),
        ("a.png", "gone/b.png", "cannot be written"),
        ("a.png", "a.png", "overwrite"),
    ],
)
def test_a_bad_path_is_found_before_the_search(tmp_path, tour, convergence, complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        Plot(tmp_path / tour, tmp_path / convergence).prepare(Tsp.from_points(SQUARE))


def test_an_infeasible_instance_gets_a_warning_and_no_picture(tmp_path, capsys):
    result = tourkit.solve(np.full((3, 3), np.inf), "random")
    Plot(tmp_path / "a.png", tmp_path / "b.png").report(result)
    assert capsys.readouterr().err.count("nothing to draw") == 2
    assert not list(tmp_path.iterdir())


def test_solve_takes_both_options(tmp_path):
    header = "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    (tmp_path / "a.tsp").write_text(header + "1 0 0\n2 3 0\n3 0 4\n")
    arguments = ["solve", "a.tsp", "-p", "random", "--plot=t.svg", "--plot-convergence=c.svg"]
    subprocess.run([sys.executable, "-m", "tourkit", *arguments], cwd=tmp_path, check=True)
    assert "start" in texts(tmp_path / "t.svg")
    assert "seconds" in texts(tmp_path / "c.svg")


@pytest.mark.parametrize("column", ["cluster", "set"])
@pytest.mark.parametrize("is_open", [False, True])
def test_each_name_stands_at_its_own_node_of_a_clustered_route(column, is_open, tmp_path, saved):
    places = {"a": (0, 0), "b": (9, 9), "c": (0, 9), "d": (9, 0), "e": (4, 5)}
    rows = [f"{name},{x},{y},{x % 2}" for name, (x, y) in places.items()]
    problem = read("\n".join([f"name,x,y,{column}", *rows]), open=is_open)
    plot_tour(tourkit.solve(problem), tmp_path / "a.svg")
    assert {text.get_text(): tuple(text.xy) for text in saved[0].axes[0].texts} == places
