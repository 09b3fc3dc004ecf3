"""Each package has a copy of the licence, since an sdist can reach nothing outside its folder."""

import tomllib
import zipfile

import pytest

from support import ROOT

LICENCE = (ROOT / "LICENSE").read_bytes()
WORKSPACE = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["uv"]["workspace"]
MEMBERS = [
    file.parent for each in WORKSPACE["members"] for file in ROOT.glob(f"{each}/pyproject.toml")
]


@pytest.mark.parametrize("member", MEMBERS, ids=lambda member: member.name)
def test_each_package_has_the_very_licence_of_the_root(member):
    assert (member / "LICENSE").read_bytes() == LICENCE


@pytest.mark.install
@pytest.mark.xdist_group("install")
def test_each_wheel_carries_the_licence(dist):
    wheels = list(dist.glob("*.whl"))
    assert len(wheels) == len(MEMBERS) + 1
    for wheel in wheels:
        name, version, *_ = wheel.name.split("-")
        with zipfile.ZipFile(wheel) as archive:
            assert archive.read(f"{name}-{version}.dist-info/licenses/LICENSE") == LICENCE
