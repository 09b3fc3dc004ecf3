"""`solve` and its results, as a program or a notebook uses them."""

import csv
import io
import itertools
import json
import math
import re
import sys
import xml.etree.ElementTree as ET

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tourkit
from support import ROOT
from support.docs import blocks
from tourkit.plugin import component
from tourkit.testing import samples
from tourkit_tsp import Tsp

STOPS = pd.DataFrame(
    {
        "name": ["Mill", "Depot", "Quay", "Zoë"],
        "x": [4, 0, 4, 0],
        "y": [0, 0, 3, 3],
        "zip": ["01067", "10115", "20095", None],
    }
)
FAMILIES = ["tsp", "clustered", "pickup_delivery", "drone", "trigger_arc"]


def test_the_options_of_reading_are_keywords():
    result = tourkit.solve(STOPS, start="Depot", end="Zoë")
    assert (result.tour, result.cost) == (["Depot", "Mill", "Quay", "Zoë"], 11)
    assert [leg[:3] for leg in result.legs] == [
        ("Depot", "Mill", 4),
        ("Mill", "Quay", 3),
        ("Quay", "Zoë", 4),
    ]


def test_family_chooses_the_problem():
    stops = STOPS.assign(cluster=[1, 1, 2, 2])
    with pytest.warns(UserWarning, match="means nothing to this problem"):
        assert tourkit.solve(stops, family="tsp").problem.family == "tsp"


@pytest.mark.parametrize(("wrong", "right"), [("strat", "start"), ("timelimit", "time_limit")])
def test_a_misspelt_keyword_is_named_with_its_near_miss(wrong, right):
    for given in (STOPS, tourkit.read(STOPS)):
        with pytest.raises(TypeError, match=f"no keyword {wrong}; did you mean {right}"):
            tourkit.solve(given, **{wrong: 1})


@pytest.mark.parametrize(
    "options", [{"start": "Depot"}, {"encoding": "cp1251"}, {"family": "drone"}]
)
def test_a_problem_that_is_made_refuses_options(options):
    with pytest.raises(tourkit.InputError, match=r"made already|not of drone"):
        tourkit.solve(tourkit.read(STOPS), **options)


@pytest.mark.parametrize("family", FAMILIES)
def test_legs_frame_and_picture_agree_with_the_solution(family):
    for problem in samples(family, 9):
        result = tourkit.solve(problem, "default", threads=1)
        route = [leg for leg in result.legs if leg.kind == "route"]
        assert [leg.start for leg in route] == result.tour[: len(route)]
        assert [leg.end for leg in route] == (2 * result.tour)[1 : len(route) + 1]
        flights = [[leg.start, leg.end] for leg in result.legs if leg.kind == "flight"]
        assert flights == getattr(result, "flights", [])
        paid = getattr(result, "length", result.cost)
        assert sum(leg.cost for leg in result.legs) == pytest.approx(paid)
        result.write(text := io.StringIO(), "csv")
        written = pd.read_csv(io.StringIO(text.getvalue()))
        pd.testing.assert_frame_equal(result.to_frame(), written, check_dtype=False)
        assert ET.fromstring(result._repr_html_()).findall(".//svg/path")


def test_a_frame_keeps_the_users_own_cells(saved):
    for given in (STOPS, saved(STOPS.to_csv(index=False), "stops.csv")):
        frame = tourkit.solve(given, start="Depot", end="Zoë").to_frame()
        assert frame["zip"].fillna("none").tolist() == ["10115", "01067", "20095", "none"]
        assert (frame["x"].tolist(), frame["leg_cost"].tolist()) == ([0, 4, 4, 0], [4, 3, 4, 0])


def test_only_a_frame_needs_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = tourkit.solve([[0, 0], [0, 3], [4, 0], [4, 3]])
    assert len(result.legs) == 4
    with pytest.raises(ImportError, match="pip install pandas"):
        result.to_frame()


def test_an_open_file_gets_text_or_bytes_and_stays_open(tmp_path):
    result = tourkit.solve(STOPS)
    result.write(text := io.StringIO())
    assert json.loads(text.getvalue())["tour"] == result.tour
    with (tmp_path / "route.csv").open("w+", encoding="utf-8", newline="") as file:
        result.write(file)
        file.seek(0)
        assert [row["name"] for row in csv.DictReader(file)] == result.tour
    result.write(binary := io.BytesIO(), "xlsx")
    assert [row[0] for row in openpyxl.load_workbook(binary).active.values][1:] == result.tour
    with pytest.raises(tourkit.InputError, match="wb"):
        result.write(io.StringIO(), "xlsx")


def test_a_notebook_shows_names_as_text_and_stays_small():
    name = "<script>alert(1)</script>&"
    page = ET.fromstring(tourkit.solve(STOPS.replace("Mill", name))._repr_html_())
    assert (name in "".join(page.itertext()), page.find(".//script")) == (True, None)
    for nodes in (1000, 20_000):
        points = np.random.default_rng(0).random((nodes, 2))
        assert len(tourkit.solve(points, "random")._repr_html_()) < 30_000


@component("shrinking")
class Shrinking:
    """Offers ever shorter tours of points on a line, at the costs 12, 12 and 8."""

    def apply(self, run):
        for tour in ([0, 2, 4, 1, 3], [0, 3, 1, 2, 4], [0, 1, 2, 3, 4]):
            if not run.should_stop:
                run.offer(run.problem.solution(tour))


LINE = {"name": list("abcde"), "x": [0, 1, 2, 3, 4], "y": [0] * 5}


def test_each_improvement_is_heard_and_only_true_stops_the_run():
    heard = []
    result = tourkit.solve(LINE, Shrinking(), on_improvement=lambda each: heard.append(each) or 7)
    assert [("".join(each.tour), each.cost) for each in heard] == [("acebd", 12), ("abcde", 8)]
    assert result.cost == 8
    for stop in (True, np.True_):
        result = tourkit.solve(LINE, Shrinking(), on_improvement=lambda _, stop=stop: stop)
        assert (result.cost, result.interrupted) == (12, False)


def test_an_exception_on_improvement_carries_the_best_solution():
    with pytest.raises(ZeroDivisionError) as caught:
        tourkit.solve(LINE, Shrinking(), on_improvement=lambda _: 1 / 0)
    assert caught.value.result.tour == list("acebd")


def test_a_tour_of_a_function_holds_the_items_themselves(tmp_path):
    items = [[5], [1], [9], [1], 3, "3", (2, [])]

    def cost(first, second):
        one, other = (
            int(each[0] if isinstance(each, list | tuple) else each) for each in (first, second)
        )
        return (3 * one + other * other) % 7

    def length(tour):
        return sum(map(cost, tour, [*tour[1:], tour[0]]))

    problem = Tsp.from_function(iter(items), cost)
    result = tourkit.solve(problem)
    assert sorted(map(id, result.tour)) == sorted(map(id, items))
    assert result.cost == length(result.tour) == min(map(length, itertools.permutations(items)))
    assert [leg.cost for leg in result.legs] == [cost(*leg[:2]) for leg in result.legs]
    for name in ("route.json", "route.csv", "route.tour"):
        result.write(tmp_path / name)
        again = tourkit.solve(problem, "two_opt", initial=tmp_path / name, target=99)
        assert again.solution.tour.tolist() == result.solution.tour.tolist()


def test_a_symmetric_function_is_asked_once_a_pair():
    asked = []
    problem = Tsp.from_function(
        [0, 5, 2], lambda a, b: asked.append(0) or abs(a - b), symmetric=True
    )
    assert (len(asked), problem.costs.matrix().tolist()) == (3, [[0, 5, 2], [5, 0, 3], [2, 3, 0]])


@pytest.mark.parametrize("cost", [None, "3", math.nan, [1]])
def test_a_cost_that_is_no_number_names_its_items(cost):
    with pytest.raises(tourkit.InputError, match="from 'a' to 'b'"):
        Tsp.from_function("ab", lambda *_: cost)


@pytest.mark.parametrize("kind", ["coo_array", "csr_array", "csc_matrix", "lil_array", "dok_array"])
def test_a_sparse_matrix_has_an_arc_for_each_stored_entry(kind):
    sparse = pytest.importorskip("scipy.sparse")
    entries = sparse.coo_array(([0, 2, 1, 4, 7, 1], ([0, 1, 1, 2, 3, 0], [1, 2, 2, 3, 0, 2])))
    matrix, inf = getattr(sparse, kind)(entries), math.inf
    wanted = [[0, 0, 1, inf], [inf, 0, 3, inf], [inf, inf, 0, 4], [7, inf, inf, 0]]
    assert Tsp.from_matrix(matrix).costs.matrix().tolist() == wanted
    assert tourkit.read(matrix).costs.matrix().tolist() == wanted
    assert tourkit.solve(matrix, start=2).tour == [2, 3, 0, 1]
    assert tourkit.read(matrix, both_ways=True).costs.symmetric
    with pytest.raises(tourkit.InputError, match="square"):
        tourkit.read(getattr(sparse, kind)(np.ones((5, 2))))


def test_plots_draw_on_the_axes_given_and_leave_their_figure_alone():
    from matplotlib.figure import Figure

    from tourkit_plot import plot_convergence, plot_profile, plot_tour

    result, figure = tourkit.solve(STOPS), Figure()
    first, second, third = figure.subplots(1, 3)
    assert plot_tour(result, ax=first) is first
    assert plot_convergence(result, second) is second
    assert plot_profile({"ours": [1.0]}, ax=third) is third
    assert all(axes.lines and axes.get_title("left") + axes.get_title() for axes in figure.axes)
    assert (figure.legends, figure.texts, len(figure.axes)) == ([], [], 3)


def test_mypy_accepts_the_manual_and_rejects_a_misspelt_attribute(tmp_path):
    api = pytest.importorskip("mypy.api")
    for number, code in enumerate(
        [*blocks("docs/python.md", "python"), *blocks("README.md", "python")]
    ):
        (tmp_path / f"example_{number}.py").write_text(code)
    (tmp_path / "wrong.py").write_text("import tourkit\ntourkit.solve('a').tuor\ntourkit.slove\n")
    options = ["--config-file", ROOT / "pyproject.toml", "--cache-dir", tmp_path / "cache"]
    report, *_ = api.run([*map(str, options), *map(str, tmp_path.glob("*.py"))])
    assert re.findall(r"(\w+\.py:\d+): error", report) == ["wrong.py:2", "wrong.py:3"], report
