import math
import os
import signal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from loguru import logger

from support import Outcome
from tourkit._cli import app
from tourkit._registry.entries import registry
from tourkit._running.interrupts import Interrupter
from tourkit.plugin import hookimpl

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _hear_ctrl_c():
    """A shell's background job ignores SIGINT, and so would the processes that tests interrupt."""
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _forget_ctrl_c(monkeypatch):
    """One test's Ctrl-C is not the first of two for the next."""
    monkeypatch.setattr(Interrupter, "_last_signal", -math.inf)


@pytest.fixture(scope="session")
def data():
    """The folder of benchmark instances, which the project does not ship."""
    if not (folder := os.environ.get("TOURKIT_DATA")):
        pytest.skip("TOURKIT_DATA does not name a folder of benchmark instances")
    return Path(folder)


@pytest.fixture
def cli(capsys):
    """Runs a command line in this process, and gives its `Outcome`."""

    def run(*arguments):
        capsys.readouterr()
        code = app.run([str(argument) for argument in arguments])
        return Outcome(code, *capsys.readouterr())

    yield run
    logger.disable("tourkit")


@pytest.fixture
def plug():
    """Installs a plugin for one test: `plug(stages=[Mine], on_solution=function)`."""
    installed = registry()
    before = list(installed.entries), list(installed.faults), installed.manager.get_plugins()

    def hook(given):
        return hookimpl(given if callable(given) else lambda register: register(*given))

    def add(**hooks):
        plugin = type("Plugin", (), {})()
        vars(plugin).update({f"tourkit_{name}": hook(given) for name, given in hooks.items()})
        installed.add(plugin, "under-test")

    yield add
    installed.entries[:], installed.faults[:] = before[:2]
    for plugin in installed.manager.get_plugins() - before[2]:
        installed.manager.unregister(plugin)


@pytest.fixture
def saved(tmp_path):
    """Saves text or bytes in a temporary file, and gives its path."""

    def save(content, name="given.tsp"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save
