"""Fresh virtual environments, used from outside the checkout."""

import json
import os
import subprocess
import sys

import pytest

from support.files import RECTANGLE

UV = [sys.executable, "-m", "uv"]
INSTALLING = [pytest.mark.install, pytest.mark.xdist_group("install")]
"""One worker takes all such tests, so that the wheels are built once."""


def call(*command, cwd, code=0):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment.pop("PYTEST_ADDOPTS", None)
    done = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=900, check=False
    )
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout if code == 0 else done.stderr


class Environment:
    def __init__(self, folder):
        self.folder = folder
        self.programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        call(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=folder)
        (folder / "rectangle.tsp").write_text(RECTANGLE)

    def run(self, program, *arguments, code=0):
        return call(self.programs / program, *arguments, cwd=self.folder, code=code)

    def pip(self, *arguments):
        if not (self.programs / "pip3").exists():
            self.run("python", "-m", "ensurepip")
        self.run("python", "-m", "pip", "install", "--no-compile", *arguments)

    def uv(self, *arguments):
        call(*UV, "pip", "install", "--python", "venv", *arguments, cwd=self.folder)

    def packages(self):
        listing = call(*UV, "pip", "list", "--python", "venv", "--format", "json", cwd=self.folder)
        return {package["name"].lower() for package in json.loads(listing)}

    def json(self, *arguments):
        return json.loads(self.run("tourkit", *arguments, "--json"))

    def cost(self, *options):
        return self.json("solve", "rectangle.tsp", *options)["cost"]
