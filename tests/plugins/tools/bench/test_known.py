from pathlib import Path

import pytest

from tourkit import InputError
from tourkit_bench._known import KnownValues


@pytest.fixture
def known(tmp_path):
    def known(text, **options):
        (tmp_path / "known.csv").write_text(text, encoding="utf-8")
        return KnownValues([tmp_path / "known.csv"], options)

    return known


def test_a_value_is_found_by_the_file_s_name_wherever_the_file_is(known):
    values = known('\ufeffSource, File, Cost\r\n"A, B", set/a.tsp, 7.5\r\nC, b.tsp,\r\n')
    assert (values.of(Path("copy/a.tsp")), values.of(Path("b.tsp"))) == (7.5, None)


def test_the_very_file_wins_over_its_namesakes(known, tmp_path):
    assert known("file,cost\nx/a,1\ny/a,2\n").of(tmp_path / "y" / "a") == 2


def test_a_column_named_after_an_option_picks_the_row(known):
    assert known("file,cost,alpha\na,1,3\na,2,7\n", alpha=7).of(Path("a")) == 2


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("name,length\na,1\n", "line 1: the first line must name"),
        ("file,cost\na,1\nb,nan\n", "line 3: the cost 'nan' is not a number"),
        ("file,cost\na,1\na,2\n", "line 3: a has the value 2, but 1 in"),
    ],
)
def test_a_bad_table_is_refused_with_its_line(known, text, complaint):
    with pytest.raises(InputError, match=complaint):
        known(text).of(Path("a"))
