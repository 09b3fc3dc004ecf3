"""Imports that wait until they are used, so that `--help` and `list` never pay for Numba."""

import builtins
import importlib
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType, SimpleNamespace
from typing import Any

from tourkit._clock import off_the_clock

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


@contextmanager
def lazy_imports() -> Iterator[None]:
    """Put off the imports of a block until first use, and keep their time off the clock.

    The block stands at the top level of a module and imports whole modules by their full names,
    as `import numpy as np` or `from package import module`. Type checkers and linters see
    ordinary imports.
    """
    namespace = sys._getframe(2).f_globals
    eager = builtins.__import__

    def lazy(
        name: str,
        scope: Any = None,
        local: Any = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> Any:
        if scope is not namespace:
            return eager(name, scope, local, fromlist or (), level)
        if level or ("." in name and not fromlist):
            raise ImportError("a lazy import reads `import module` or `from package import module`")
        if not fromlist:
            return _LazyModule(name, namespace)
        return SimpleNamespace(**{m: _LazyModule(f"{name}.{m}", namespace) for m in fromlist})

    builtins.__import__ = lazy  # type: ignore[assignment]
    try:
        yield
    finally:
        builtins.__import__ = eager
