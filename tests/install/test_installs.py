"""Installs into fresh environments, used from outside the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support import RECTANGLE, ROOT
from support.docs import blocks

pytestmark = pytest.mark.install

UV = [sys.executable, "-m", "uv"]


def call(*command, cwd, code=0):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=900, check=False
    )
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout if code == 0 else done.stderr


class Environment:
    def __init__(self, folder):
        self.folder = folder
        self.programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        call(sys.executable, "-m", "venv", "venv", cwd=folder)
        (folder / "rectangle.tsp").write_text(RECTANGLE)

    def run(self, program, *arguments, code=0):
        return call(self.programs / program, *arguments, cwd=self.folder, code=code)

    def pip(self, *arguments):
        self.run("pip", "install", "--no-compile", *arguments)

    def uv(self, *arguments):
        call(*UV, "pip", "install", "--python", "venv", *arguments, cwd=self.folder)

    def cost(self, *options):
        return json.loads(self.run("tourkit", "solve", "rectangle.tsp", "--json", *options))["cost"]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A copy of the project as it is now, so that nothing is built inside the checkout."""
    copy = tmp_path_factory.mktemp("project")
    for folder in ("framework", "plugins", "contrib"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "hatch_build.py", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, copy)
    return copy


@pytest.fixture(scope="module")
def git_url(project):
    if shutil.which("git") is None:
        pytest.skip("git is not installed")
    git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Snapshot"]):
        call(*git, *command, cwd=project)
    return "git+" + project.as_uri().replace("file://", "file://localhost")


@pytest.fixture(scope="module")
def dist(project, tmp_path_factory):
    """Every package's sdist, and the wheel that is built from it."""
    folder = tmp_path_factory.mktemp("dist")
    call(*UV, "build", "--all-packages", "--python", sys.executable, "-o", folder, cwd=project)
    return folder


def test_wheels_install_and_solve_and_take_the_manuals_plugin(dist, tmp_path):
    environment = Environment(tmp_path)
    environment.pip("--find-links", dist, *dist.glob("tourkit-*.whl"))
    assert environment.cost() == 140

    (plugin := tmp_path / "plugin").mkdir()
    module, test, *_ = blocks("docs/architecture.md", "python")
    (plugin / "sweep_plugin.py").write_text(module)
    (plugin / "pyproject.toml").write_text(blocks("docs/architecture.md", "toml")[0])
    (tmp_path / "test_sweep.py").write_text(test)
    environment.pip(plugin, "pytest")
    assert environment.cost("-p", "sweep(clockwise=True)") == 140
    assert "1 passed" in environment.run("pytest", "test_sweep.py")


def test_sdists_install_and_solve(dist, tmp_path):
    shutil.copytree(dist, sdists := tmp_path / "sdists", ignore=shutil.ignore_patterns("*.whl"))
    environment = Environment(tmp_path)
    environment.uv("--find-links", sdists, *sdists.glob("tourkit-*.tar.gz"))
    assert environment.cost() == 140


@pytest.mark.parametrize("installer", [Environment.pip, Environment.uv])
def test_a_git_url_installs_and_solves_and_names_what_it_lacks(installer, git_url, tmp_path):
    environment = Environment(tmp_path)
    installer(environment, f"tourkit @ {git_url}")
    assert environment.cost() == 140
    complaint = environment.run("tourkit", "solve", "rectangle.tsp", "-p", "milp", code=2)
    assert 'pip install "tourkit[exact] @ git+file://' in complaint
    assert 'pip install "tourkit[bench] @' in environment.run("tourkit", "bench", code=2)
