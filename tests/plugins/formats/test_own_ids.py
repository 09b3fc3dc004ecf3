"""A program's own objects as the ids of nodes."""

import datetime

import networkx as nx
import pandas as pd
import pytest

import tourkit
from support.tables import read

COSTS = [[0, 1, 9, 9], [9, 0, 1, 9], [9, 9, 0, 1], [1, 9, 9, 0]]
LABELS = {
    "tuples": [(0, 0), (0, 1), (1, "a"), (2, 2)],
    "floats": [0.5, 1.0, 2.5, 1e-9],
    "digits": ["1", "2", "30", "4"],
    "mixed": [frozenset([1]), datetime.date(2024, 5, 1), 7, "a"],
}


def by_tail(labels):
    rows = zip(labels, COSTS, strict=True)
    return {tail: dict(zip(labels, row, strict=True)) for tail, row in rows}


HOLDERS = {
    "graph": lambda labels: nx.from_pandas_adjacency(HOLDERS["frame"](labels), nx.DiGraph),
    "dict": by_tail,
    "frame": lambda labels: pd.DataFrame(COSTS, *[pd.Index(labels, tupleize_cols=False)] * 2),
    "points": lambda labels: dict(zip(labels, [(0, 0), (0, 1), (1, 1), (1, 0)], strict=True)),
}


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize("kind", LABELS)
def test_a_route_holds_the_labels_themselves(kind, holder):
    labels = LABELS[kind]
    problem = read(HOLDERS[holder](labels), start=labels[1], end=labels[0])
    assert repr(tourkit.solve(problem, "greedy | or_opt").tour) == repr([*labels[1:], labels[0]])


def test_cells_may_hold_objects():
    a, b, c, _ = LABELS["tuples"]
    assert read([(a, b, 1), (b, c, 1), (c, a, 1)]).ids == [a, b, c]
    assert read(pd.DataFrame({"id": [a, b, c], "x": [1, 2, 3], "y": 0})).ids == [a, b, c]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json", "tour"])
@pytest.mark.parametrize("kind", ["tuples", "floats"])
def test_a_route_of_objects_is_written_and_read_back(kind, suffix, tmp_path):
    problem = read(by_tail(LABELS[kind]))
    tourkit.solve(problem, "greedy | or_opt").write(path := tmp_path / f"route.{suffix}")
    assert tourkit.solve(problem, "two_opt", initial=path).tour == LABELS[kind]
