"""What `new-plugin` writes, and what the tutorials make of it, installed by pip and tested."""

import re

import pytest

from support.docs import blocks
from support.files import RECTANGLE
from support.installs import INSTALLING, Environment, call

pytestmark = INSTALLING

KINDS = [
    "reader",
    "formulation",
    "separator",
    "constructor",
    "neighborhood",
    "acceptance",
    "crossover",
    "stage",
    "problem",
]
TUTORIALS = {"sweep": ("constructor", "new-plugin"), "windows": ("problem", "new-problem")}
PACKAGES = {f"my_{kind}": kind for kind in KINDS} | {n: k for n, (k, _) in TUTORIALS.items()}


@pytest.fixture(scope="module")
def author(dist, tmp_path_factory):
    """A bare install, to which only the new packages and their extras add anything."""
    environment = Environment(folder := tmp_path_factory.mktemp("author"))
    environment.pip("--find-links", dist, *dist.glob("tourkit-*.whl"))
    for name, kind in PACKAGES.items():
        environment.run("tourkit", "new-plugin", name, "--kind", kind)
    for name, (_, page) in TUTORIALS.items():
        for listing in blocks(f"docs/{page}.md", "python"):
            (folder / name / re.match(r"# (\S+)\n", listing)[1]).write_text(listing)
    environment.pip("--find-links", dist, *(f"./{name}[test]" for name in PACKAGES))
    return environment


def test_each_is_listed(author):
    listed = {(row["package"], row["name"], row["kind"]) for row in author.json("list")}
    assert listed >= {(name.replace("_", "-"), name, kind) for name, kind in PACKAGES.items()}


@pytest.mark.parametrize("name", PACKAGES)
def test_each_passes_its_own_tests(author, name):
    report = call(author.programs / "pytest", "-rp", cwd=author.folder / name)
    assert "PASSED tests/test_laws" in report


def test_the_tutorials_problem_obeys_its_windows(author):
    """The far corner closes when the diagonal reaches it, so the tour has both diagonals."""
    rows = "TIME_WINDOW_SECTION\n1 0 999\n2 0 50\n3 0 999\n4 0 999\n"
    (author.folder / "timed.tsp").write_text(RECTANGLE.replace("EOF", rows))
    assert author.json("solve", "timed.tsp", "--problem", "windows")["cost"] == 160
