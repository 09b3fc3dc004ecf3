import shutil
import sys

import pytest

from support import ROOT
from support.installs import UV, call


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """A copy of the project as it is now, so that nothing is built inside the checkout."""
    copy = tmp_path_factory.mktemp("project")
    for folder in ("framework", "plugins", "contrib"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "hatch_build.py", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, copy)
    return copy


@pytest.fixture(scope="session")
def git_url(project):
    if shutil.which("git") is None:
        pytest.skip("git is not installed")
    git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Snapshot"]):
        call(*git, *command, cwd=project)
    return "git+" + project.as_uri().replace("file://", "file://localhost")


@pytest.fixture(scope="session")
def dist(project, tmp_path_factory):
    """Every package's sdist, and the wheel that is built from it."""
    folder = tmp_path_factory.mktemp("dist")
    call(*UV, "build", "--all-packages", "--python", sys.executable, "-o", folder, cwd=project)
    return folder
