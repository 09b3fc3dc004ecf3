"""The manual's examples run as they are written."""

import re
import shlex
import shutil

import pytest

from support import ROOT, python
from support.docs import blocks

PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))]
# The tutorials' listings, which begin with their paths, are installed and run in tests/install.
SCRIPTS = {
    f"{page} {number}": code
    for page in PAGES
    for number, code in enumerate(blocks(page, "python"))
    if not re.match(r"# (src|tests)/", code)
}
COMMANDS = {
    page: re.findall(
        r"^tourkit (.*)", "".join(blocks(page, "sh")).replace("\\\n", ""), re.MULTILINE
    )
    for page in PAGES
}


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("script", SCRIPTS)
def test_python_examples_run(script, clone, saved):
    outcome = python(saved(SCRIPTS[script], "example.py"))
    assert outcome.code == 0, outcome.err


@pytest.mark.parametrize("page", [page for page in PAGES if COMMANDS[page]])
def test_commands_run(page, clone, cli):
    for command in COMMANDS[page]:
        assert cli(*shlex.split(command, comments=True)).code == 0, command


def test_the_reference_can_leave_out_other_peoples_plugins(cli, plug):
    def stranger():
        """Do nothing."""

    plug(commands=[stranger])
    bundled = cli("list", "--markdown", "--bundled").out
    assert "### stranger" in cli("list", "--markdown").out
    assert ("### stranger" in bundled, "### two_opt" in bundled) == (False, True)
