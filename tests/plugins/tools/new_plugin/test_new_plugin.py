"""What is refused. tests/install installs a package of each kind, and runs its tests."""

import pytest


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("two words", "must be letters"),
        ("2opt", "must be letters"),
        ("class", "cannot be a name"),
        ("two-opt", "component is named two_opt"),
        ("numpy", "module named numpy"),
    ],
)
def test_a_name_that_would_not_work_is_refused(name, cause, cli, tmp_path):
    outcome = cli("new-plugin", tmp_path / name, "--kind", "stage")
    assert (outcome.code, list(tmp_path.iterdir())) == (2, [])
    assert cause in outcome.err


def test_nothing_is_overwritten(cli, tmp_path):
    assert cli("new-plugin", tmp_path / "mine", "--kind", "stage").code == 0
    (readme := tmp_path / "mine" / "README.md").write_text("my own words")
    assert cli("new-plugin", tmp_path / "mine", "--kind", "reader").code == 2
    assert readme.read_text() == "my own words"
