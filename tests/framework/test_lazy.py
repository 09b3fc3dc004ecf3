import builtins
import sys

import pytest

HEAD = "from tourkit.plugin import lazy_imports\nwith lazy_imports():\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a block of imports beside a package `shelf`, and gives the names that it made."""
    (tmp_path / "shelf").mkdir()
    for name in ("__init__", "first", "second"):
        (tmp_path / "shelf" / f"{name}.py").write_text(f"NAME = {name!r}")
    monkeypatch.syspath_prepend(tmp_path)

    def execute(block, **names):
        exec(HEAD + block, names)
        return names

    yield execute
    for name in [name for name in sys.modules if name.partition(".")[0] == "shelf"]:
        del sys.modules[name]


def test_nothing_is_loaded_until_it_is_used(run):
    names = run(" import math\n from shelf import first, second as other\n import shelf as whole")
    assert "shelf" not in sys.modules
    assert (names["other"].NAME, names["math"].floor(2.5)) == ("second", 2)
    assert ("shelf.first" in sys.modules, names["other"]) == (False, sys.modules["shelf.second"])
    assert (names["first"].NAME, names["whole"].NAME) == ("first", "__init__")


def test_a_block_with_other_statements_runs_as_it_is_and_sees_the_usual_import(run):
    names = run(" from shelf import first\n seen = builtins.__import__", builtins=builtins)
    assert (names["first"], names["seen"]) == (sys.modules["shelf.first"], builtins.__import__)


def test_a_dotted_import_is_refused(run):
    with pytest.raises(ImportError, match="from package import module"):
        run(" import shelf.first")
