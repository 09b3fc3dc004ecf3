"""The door to Numba, which only a process that has to compile opens."""

import importlib
from functools import cache
from typing import Any

from tourkit._model.clock import off_the_clock


@cache
def backend() -> Any:
    with off_the_clock():
        return importlib.import_module("tourkit.jit._numba")


class Intrinsic:
    """A function that exists only in compiled code. The backend has its body, under its name."""

    def __init__(self, name: str) -> None:
        self.__name__ = name

    def __call__(self, *arguments: Any) -> Any:
        raise TypeError(f"only compiled code can call {self.__name__}")

    @property
    def _numba_type_(self) -> Any:
        return backend().intrinsic_type(self.__name__)
