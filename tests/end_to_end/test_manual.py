"""The manual's examples run as they are written."""

import re
import shlex
import shutil

import pytest

from support import ROOT, python
from support.docs import blocks

PAGES = ["README.md", "docs/pipelines.md", "docs/files.md", "docs/architecture.md", "docs/exact.md"]
SCRIPTS = [code for page in PAGES for code in blocks(page, "python") if "pytest" not in code]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("script", SCRIPTS, ids=range(len(SCRIPTS)))
def test_python_examples_run(script, clone, saved):
    outcome = python(saved(script, "example.py"))
    assert outcome.code == 0, outcome.err


@pytest.mark.parametrize("page", PAGES[:2])
def test_commands_run(page, clone, cli):
    commands = re.findall(r"^tourkit (.*)", "".join(blocks(page, "sh")), re.MULTILINE)
    assert commands
    for command in commands:
        assert cli(*shlex.split(command, comments=True)).code == 0, command


def test_the_reference_can_leave_out_other_peoples_plugins(cli, plug):
    def stranger():
        """Do nothing."""

    plug(commands=[stranger])
    bundled = cli("list", "--markdown", "--bundled").out
    assert "### stranger" in cli("list", "--markdown").out
    assert ("### stranger" in bundled, "### two_opt" in bundled) == (False, True)
