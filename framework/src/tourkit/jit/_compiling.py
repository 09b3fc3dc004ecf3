"""The decorators that compile, and the watch that keeps compiling off the clock."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba.core import event, registry, types

from tourkit._model import clock
from tourkit.jit import _cache

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Without the runtime there is no counting of references, which would cost more than the moves do.
OPTIONS = {"nopython": True, "nogil": True, "error_model": "numpy", "_nrt": False}


class _Dispatcher(registry.CPUDispatcher):  # type: ignore[misc]
    wants_cache = False

    def compile(self, signature: Any) -> Any:
        # Only now has the whole module run, with all that its fingerprint depends on.
        if self.wants_cache:
            with clock.off_the_clock():
                self._cache, self.wants_cache = _cache.cache_for(self.py_func), False
        return super().compile(signature)

    def get_call_template(self, args: Any, keywords: Any) -> Any:
        # One version for all integers, not one for each width and for each constant.
        widened = [types.int64 if isinstance(a, types.Integer) and a.signed else a for a in args]
        return super().get_call_template(tuple(map(types.unliteral, widened)), keywords)


def _dispatcher(function: Any, **options: bool) -> _Dispatcher:
    _cache.packages_with_kernels.add(function.__module__.partition(".")[0])
    return _Dispatcher(function, targetoptions=OPTIONS | {"no_cfunc_wrapper": True} | options)


def kernel(function: _Function) -> _Function:
    """Compile a function at its first call, and keep it on disk.

    It releases the GIL, checks no bounds and cannot allocate: the caller brings every array.
    """
    dispatcher = _dispatcher(function)
    dispatcher.wants_cache = True
    return cast(_Function, dispatcher)


def step(function: _Function) -> _Function:
    """Like `kernel`, for a function that only compiled code calls. It compiles faster."""
    dispatcher = _dispatcher(function, no_cpython_wrapper=True)
    dispatcher.__class__ = _Step
    return cast(_Function, dispatcher)


class _Step(_Dispatcher):
    def __call__(self, *args: object, **keywords: object) -> None:
        raise TypeError(f"{self.__name__} is a step: mark it @kernel to call it from Python")


class _Loading(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        clock.pause()

    def on_end(self, _: object) -> None:
        clock.resume()


class _Announcing(event.Listener):  # type: ignore[misc]
    announced = False

    def on_start(self, compiling: Any) -> None:
        if isinstance(compiling.data["dispatcher"], _Dispatcher):
            self.announce()

    def on_end(self, _: object) -> None:
        pass

    def announce(self) -> None:
        if not self.announced:
            self.announced = True
            kept = "once only" if _cache.cache_folder() else "every time: no cache is writable"
            print(f"tourkit: compiling kernels ({kept}; this may take 20 s)", file=sys.stderr)


announcer = _Announcing()
event.register("numba:compiler_lock", _Loading())
event.register("numba:compile", announcer)
