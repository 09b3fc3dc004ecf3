import pytest

from tourkit_formats._limits import MOST_LINES


@pytest.mark.parametrize("generator", ["uniform", "clumps"])
def test_one_point_more_than_readers_take_is_refused(cli, generator):
    keywords = cli("generate", "tsp", "-g", generator, "-n", "5").out.count("\n") - 5
    outcome = cli("generate", "tsp", "-g", generator, "-n", str(MOST_LINES - keywords + 1))
    assert outcome.code == 2
    assert f"more than {MOST_LINES - keywords:,} points" in outcome.err
