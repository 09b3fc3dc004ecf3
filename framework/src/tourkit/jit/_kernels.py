"""The decorators that compile. A kernel in the cache is loaded and called without Numba."""

import inspect
import sys
import threading
from collections.abc import Callable
from functools import cached_property, update_wrapper
from typing import Any, TypeVar, cast

import numpy as np

from tourkit._model import clock
from tourkit.jit import _cache
from tourkit.jit._backend import Intrinsic, backend
from tourkit.jit._machine_code import ArrayKind, Function, scalar_kind
from tourkit.jit._structs import Struct, address_of

_Function = TypeVar("_Function", bound=Callable[..., Any])

_loading = threading.RLock()


class Compiled:
    """A function that compiled code can call."""

    def __init__(self, function: Any) -> None:
        _cache.packages_with_kernels.add(function.__module__.partition(".")[0])
        update_wrapper(self, function)
        self.py_func = function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        name = self.py_func.__name__
        raise TypeError(f"{name} is a step: mark it @kernel to call it from Python")

    def __reduce__(self) -> Any:
        module = sys.modules.get(self.py_func.__module__)
        is_importable = getattr(module, self.py_func.__qualname__, None) is self
        return self.py_func.__qualname__ if is_importable else (type(self), (self.py_func,))

    @cached_property
    def _numba_type_(self) -> Any:
        return backend().function_type(self.py_func)

    def _load(self, kinds: tuple[Any, ...], result: Any = ...) -> Function | None:
        """Its machine code for some kinds of argument. None if only Numba can take its result."""
        with _loading, clock.off_the_clock():
            entry = _cache.Entry(self.py_func, kinds)
            if (code := entry.read()) is None:
                _announce()
                if (code := backend().machine_code(self._numba_type_, kinds, result)) is None:
                    return None
                entry.write(code)
            return Function(code, kinds)


class _Kernel(Compiled):
    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._arity = function.__code__.co_argcount
        self._versions: dict[tuple[Any, ...], Function | None] = {}

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        if keywords or len(arguments) != self._arity:
            given = inspect.signature(self.py_func).bind(*arguments, **keywords)
            given.apply_defaults()
            if len(given.args) != self._arity or given.kwargs:
                return self._by_numba(*arguments, **keywords)
            arguments = given.args
        classes: list[Any] = []
        words: list[Any] = []
        for each in arguments:
            if isinstance(each, Struct):
                classes.append(type(each))
                words.append(each.address)
            elif isinstance(each, np.ndarray):
                flags = each.flags
                classes.append((each.dtype, each.ndim, flags.c_contiguous, flags.writeable))
                words += 0, 0, each.size, each.itemsize, address_of(each)
                words += each.shape + each.strides
            else:
                classes.append(type(each))
                words.append(each)
        if (key := tuple(classes)) not in self._versions:
            kinds = tuple(map(_kind, key))
            self._versions[key] = None if None in kinds else self._load(kinds)
        function = self._versions[key]
        return self._by_numba(*arguments) if function is None else function(words)

    @cached_property
    def _by_numba(self) -> Callable[..., Any]:
        """For what is no struct, array or number: an ordinary dispatcher, with no cache."""
        return backend().dispatcher(self.py_func)


def _kind(of: Any) -> Any:
    if isinstance(of, tuple):
        is_plain = of[0].kind in "biuf" and of[0].isnative
        return ArrayKind(of[0].name, *of[1:]) if is_plain else None
    return of if issubclass(of, Struct) else scalar_kind(of)


def kernel(function: _Function) -> _Function:
    """Compile a function at its first call, and keep it on disk.

    It releases the GIL, checks no bounds and cannot allocate: the caller brings every array. It is
    kept if it takes structs, arrays and numbers, and returns nothing, a number or a tuple of them.
    """
    return cast(_Function, _Kernel(function))


def step(function: _Function) -> _Function:
    """Like `kernel`, for a function that only compiled code calls."""
    return cast(_Function, Compiled(function))


trailing_zeros = Intrinsic("trailing_zeros")
"""In compiled code: how many of a word's lowest bits are zero."""

_has_announced = False


def _announce() -> None:
    global _has_announced
    if not _has_announced:
        _has_announced = True
        kept = "once only" if _cache.cache_folder() else "every time: no cache is writable"
        print(f"tourkit: compiling kernels ({kept}; this may take 20 s)", file=sys.stderr)
