"""Points that no header explains. Rows are parted by `/` here."""

import numpy as np
import pytest

from support.tables import DEGREES, NAMES, read

TEXT = "/".join(f"{lat},{lon}" for lat, lon in DEGREES)


def table(text, **options):
    return read(text.replace("/", "\n"), **options)


@pytest.mark.parametrize(
    ("given", "columns"),
    [
        (TEXT.replace("/", "\n"), "lat=1,lon=2"),
        ("".join(f"stop{k} {b} {a}\n" for k, (a, b) in enumerate(DEGREES)), "lat=3,lon=2"),
        (np.array(DEGREES), "lat=1,lon=2"),
        (dict(zip(NAMES, DEGREES, strict=True)), "lat=2,lon=3"),
    ],
    ids=["text", "named", "array", "dict"],
)
def test_what_could_be_degrees_is_planar_only_with_a_warning(given, columns):
    assert f"--columns {columns} " in read(given).origin.doubts[0]
    settled = read(given, columns=columns)
    assert (settled.costs.degrees.tolist(), settled.origin.doubts) == (DEGREES, [])
    assert list(settled.ids) == list(read(given).ids)


def test_plain_points_get_no_warning():
    random = np.random.default_rng(0).random((20, 2))
    for given in (random, 50 * random, random.round(3), "0 0\n3 4\n9 1", "1.5 200\n3 4\n190 1"):
        assert read(given).origin.doubts == []
    assert table(TEXT, columns="x=1,y=2").origin.doubts == []


def test_a_first_column_of_ids_is_kept():
    problem = table("307,0.5,200.5/12,3.5,204.5/90,7.25,1/45,8,8")
    assert (problem.ids, problem.costs.between(0, 1)) == ([307, 12, 90, 45], 5)
    assert problem.origin.doubts == []


def test_rising_ids_before_whole_coordinates_are_kept_with_a_warning():
    text = "10,0,0/20,3,4/35,7,1/40,8,8"
    assert table(text).ids == [10, 20, 35, 40]
    assert "--layout points" in table(text).origin.doubts[0]
    assert table(text, layout="points").costs.points.shape == (4, 3)
