"""Moves that a generic compiled loop can call without knowing their problem.

An author writes three ordinary functions over a struct and marks each `@move`. The loop gets their
addresses and the struct's, as integers, so it is compiled once for all problems.
"""

import typing
from collections.abc import Callable
from functools import cached_property
from typing import Any

from llvmlite import ir
from numba.core import ccallback, types
from numba.extending import intrinsic

from tourkit._model import clock
from tourkit.jit import _cache
from tourkit.jit._compiling import OPTIONS, announcer, kernel
from tourkit.jit._structs import Struct


class _Move:
    def __init__(self, function: Callable[..., Any]) -> None:
        _cache.packages_with_kernels.add(function.__module__.partition(".")[0])
        self.function = function

    @cached_property
    def compiled(self) -> Any:
        *arguments, _ = typing.get_type_hints(self.function).values()
        kinds = tuple(getattr(each, "_numba_type_", types.float64) for each in arguments)
        signature = kinds, types.float64 if kinds[1:] else types.none
        with clock.off_the_clock():
            options = {name: value for name, value in OPTIONS.items() if name != "nogil"}
            compiled = ccallback.CFunc(self.function, signature, {}, options)
            compiled._cache = _cache.cache_for(self.function)
            compiled.compile()
        if not compiled.cache_hits:
            announcer.announce()
        return compiled


def move(function: Callable[..., Any]) -> _Move:
    """Mark `propose(struct, threshold) -> float`, `keep(struct) -> None` or `undo(struct) -> None`.

    It also marks a criterion's `threshold(struct, walk) -> float`. The annotations are required:
    they name the structs.
    """
    return _Move(function)


class CompiledMoves:
    """Compiled `Moves`. A loop passes its `addresses` to `call_propose` and `call_action`."""

    def __init__(self, struct: Struct, propose: _Move, keep: _Move, undo: _Move) -> None:
        self._struct = struct
        self.addresses: tuple[int, ...] = (
            struct.address,
            *(each.compiled.address for each in (propose, keep, undo)),
        )
        """Of the struct, `propose`, `keep` and `undo`. They are valid while this object lives."""

    def propose(self, threshold: float) -> float:
        """As `Moves.propose`."""
        return _propose(self.addresses[1], self.addresses[0], float(threshold))

    def keep(self) -> None:
        """As `Moves.keep`."""
        _act(self.addresses[2], self.addresses[0])

    def undo(self) -> None:
        """As `Moves.undo`."""
        _act(self.addresses[3], self.addresses[0])


class CompiledThreshold:
    """What an acceptance criterion's `compiled(walk)` gives, so that it is asked at every move.

    `threshold(struct, walk)` is marked `@move`. It reads the `Walk`, and may keep notes in its own
    struct. A loop passes the `addresses` to `call_threshold`.
    """

    def __init__(self, struct: Struct, threshold: _Move) -> None:
        self.struct = struct
        self.addresses = struct.address, threshold.compiled.address
        """Of the struct and the function. They are valid while this object lives."""


def _call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    function, struct, *rest = args
    pointer = ir.IntType(64).as_pointer()
    returned = context.get_value_type(signature.return_type)
    shape = ir.FunctionType(returned, [pointer, *(each.type for each in rest)])
    callee = builder.inttoptr(function, shape.as_pointer())
    return builder.call(callee, [builder.inttoptr(struct, pointer), *rest])


@intrinsic  # type: ignore[untyped-decorator]
def call_propose(_context: Any, function: Any, struct: Any, threshold: Any) -> Any:
    """In compiled code: `call_propose(propose_address, struct_address, threshold)`."""
    return types.float64(types.int64, types.int64, types.float64), _call


@intrinsic  # type: ignore[untyped-decorator]
def call_action(_context: Any, function: Any, struct: Any) -> Any:
    """In compiled code: `call_action(keep_or_undo_address, struct_address)`."""
    return types.none(types.int64, types.int64), _call


@intrinsic  # type: ignore[untyped-decorator]
def call_threshold(_context: Any, function: Any, struct: Any, walk: Any) -> Any:
    """In compiled code: `call_threshold(threshold_address, struct_address, walk)`."""
    return types.float64(types.int64, types.int64, walk), _call


@kernel
def _propose(function: int, struct: int, threshold: float) -> float:
    """Lets Python call a compiled `propose`."""
    cost: float = call_propose(function, struct, threshold)
    return cost


@kernel
def _act(function: int, struct: int) -> None:
    """Lets Python call a compiled `keep` or `undo`."""
    call_action(function, struct)
