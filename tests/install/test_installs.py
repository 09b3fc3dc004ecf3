"""Each way to install. Wheels are tried in test_bundles.py and test_new_plugins.py."""

import shutil

import pytest

from support.installs import INSTALLING, Environment

pytestmark = INSTALLING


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
