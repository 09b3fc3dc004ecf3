"""Imports that wait until they are used, so that `--help` and `list` never pay for Numba."""

import dis
import importlib
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import FrameType, ModuleType
from typing import Any

from tourkit._model.clock import off_the_clock

_ARRIVED = "__lazily_imported__"


class _LazyModule:
    """Stands in for a module, and gives way to it at the first use."""

    def __init__(self, name: str, namespace: dict[str, Any]) -> None:
        self.__name, self.__namespace = name, namespace

    def __getattr__(self, attribute: str) -> Any:
        with off_the_clock():
            module = importlib.import_module(self.__name)
        self.__namespace.setdefault(_ARRIVED, set()).add(self.__name)
        for alias, value in list(self.__namespace.items()):
            if value is self:
                self.__namespace[alias] = module
        return getattr(module, attribute)


def lazily_imported(module: ModuleType) -> set[str]:
    """The modules that have, by now, taken the place of stand-ins in a module."""
    return vars(module).get(_ARRIVED, set())


class _PutOff(BaseException):
    """Ends a block of lazy imports before it loads anything."""


class _Gate(threading.local):
    """A finder that finds nothing. It stops the imports of a thread that is in a lazy block."""

    is_shut = False

    def find_spec(self, *_: object, **__: object) -> None:
        if self.is_shut:
            raise _PutOff


_gate = _Gate()
sys.meta_path.insert(0, _gate)


@contextmanager
def lazy_imports() -> Iterator[None]:
    """Put off the imports of a block until first use, and keep their time off the clock.

    The block stands at the top level of a module and imports whole modules by their full names,
    as `import numpy as np` or `from package import module`. Type checkers and linters see
    ordinary imports. A block that holds anything else runs as it is.
    """
    frame = sys._getframe(2)
    modules = _modules_of_block(frame)
    _gate.is_shut = bool(modules)
    try:
        with suppress(_PutOff):
            yield
    finally:
        _gate.is_shut = False
    for alias, name in modules.items():
        frame.f_globals[alias] = _LazyModule(name, frame.f_globals)


def _modules_of_block(frame: FrameType) -> dict[str, str]:
    """The full name for each alias in the block that a frame is entering, if it only imports."""
    modules: dict[str, str] = {}
    constants: list[Any] = []
    package = name = ""
    names = frame.f_code.co_names
    for operation, argument in _next_instructions(frame):
        match operation:
            case "LOAD_CONST":
                constants.append(frame.f_code.co_consts[argument])
            case "LOAD_SMALL_INT":
                constants.append(argument)
            case "IMPORT_NAME":
                package = name = names[argument]
                level, members = constants[-2:]
                if level or ("." in name and not members):
                    raise ImportError(
                        "a lazy import reads `import module` or `from package import module`"
                    )
                constants.clear()
            case "IMPORT_FROM":
                name = f"{package}.{names[argument]}"
            case "STORE_NAME" if not constants:
                modules[names[argument]] = name
            case "POP_TOP" | "NOP" | "CACHE":
                pass
            case other:  # A `with` ends in the call `__exit__(None, None, None)`.
                return modules if "CALL" in other and constants == [None] * 3 else {}
    return {}


def _next_instructions(frame: FrameType) -> Iterator[tuple[str, int]]:
    """Operations and their arguments. `dis.get_instructions` would analyse the whole module."""
    code, argument = frame.f_code.co_code, 0
    for offset in range(frame.f_lasti + 2, len(code), 2):
        argument = argument << 8 | code[offset + 1]
        if code[offset] != dis.EXTENDED_ARG:
            yield dis.opname[code[offset]], argument
            argument = 0
