"""What makes the start quick, and that none of it shows."""

import inspect
import pickle
from pathlib import Path
from typing import Annotated

import attrs
import pytest
import typer

from support import BOARD, python
from tourkit._cli.plain import PlainCommand
from tourkit.plugin import REQUIRED, component, param, parameters

CAPITALS = Path(BOARD).with_name("capitals.csv")
UNNEEDED = {"loguru", "matplotlib", "numba", "numpy.ma", "pandas", "pydantic", "rich", "scipy"}


def test_a_warm_solve_of_a_table_loads_no_heavy_library_that_it_can_do_without(cli):
    arguments = ["solve", str(CAPITALS), "--seed", "1", "--target", "0.5"]
    assert cli(*arguments).code == 0
    script = (
        "import sys; from tourkit._cli.app import run;"
        f"print(run({arguments}), sorted({UNNEEDED} & set(sys.modules)), file=sys.stderr)"
    )
    assert python("-c", script).err == "0 []\n"


TOURKIT, LOGURU = "import tourkit", "from loguru import logger"
ENABLE = "logger.enable('tourkit')"


@pytest.mark.parametrize(
    ("steps", "is_heard"),
    [
        ([TOURKIT, "import sys; assert 'loguru' not in sys.modules", LOGURU], False),
        ([TOURKIT, "import importlib.util as u; u.find_spec('loguru')", LOGURU], False),
        ([TOURKIT, LOGURU, ENABLE], True),
        ([LOGURU, TOURKIT], False),
        ([LOGURU, TOURKIT, ENABLE], True),
    ],
)
def test_the_log_is_silent_until_enabled_whichever_is_imported_first(steps, is_heard):
    log = "from tourkit.plugin import Run; Run(None).log('hello')"
    outcome = python("-c", "\n".join([*steps, log]))
    assert (outcome.code, "tourkit._running.run:log" in outcome.err) == (0, is_heard)


def given(
    name: str,
    count: int = 0,
    seconds: float | None = None,
    flag: bool | None = None,
    path: Annotated[list[Path] | None, typer.Option()] = None,
):
    return repr([name, count, seconds, flag, path])


@pytest.mark.parametrize(
    "line",
    [
        "",
        "a",
        "a --flag --path b --path - --count 007 --seconds 5",
        "a --no-flag --count -1 --seconds 0.1",
        "a --count 1.5",
        "a --count \u0663",
        "a --seconds 1e3",
        "a --seconds 1,5",
        "a --path=",
    ],
)
def test_plain_values_come_out_as_typer_gives_them(line):
    def outcome(cls):
        app = typer.Typer(add_completion=False)
        app.command(cls=cls)(given)
        try:
            return app(line.split(), standalone_mode=False)
        except typer.TyperException as error:
            return error.format_message()

    assert outcome(PlainCommand) == outcome(None)


def unused_component():
    @component("sample")
    class Sample:
        moves: int = param(3, "How many.")
        label: str = "x"

    return Sample


def test_a_component_is_a_frozen_attrs_class_whatever_is_asked_of_it_first():
    assert [each.name for each in parameters(unused_component())] == ["moves", "label"]
    assert [each.default for each in attrs.fields(unused_component())] == [3, "x"]
    assert list(inspect.signature(unused_component()).parameters) == ["moves", "label"]
    assert not hasattr(unused_component(), "moves")
    assert repr(type("Heir", (unused_component(),), {})(4)) == "Heir(moves=4, label='x')"
    cls = unused_component()
    assert len({cls(), cls(3), cls(4)}) == 2
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        object.__new__(unused_component()).moves = 4


def test_a_component_that_is_only_unpickled_has_its_methods(monkeypatch):
    def installed():
        cls = unused_component()
        cls.__qualname__ = "Sample"
        monkeypatch.setitem(globals(), "Sample", cls)
        return cls

    stored = pickle.dumps(installed()(5))
    installed()
    assert pickle.loads(stored) == pickle.loads(stored)


def test_a_components_own_methods_stay_and_its_faults_show_at_once():
    @component("own")
    class Own:
        def __repr__(self):
            return "mine"

    patched = unused_component()
    patched.__repr__ = Own.__repr__
    assert repr(Own()) == repr(patched()) == "mine"
    with pytest.raises(ValueError, match="No mandatory attributes"):

        @component("misplaced")
        class Misplaced:
            first: int = 1
            second: int = param(REQUIRED, "It has no default.")
