"""Moves that a generic compiled loop can call without knowing their problem.

An author writes three ordinary functions over a struct and marks each `@move`. The loop gets their
addresses and the struct's, as integers, so it is compiled once for all problems.
"""

import typing
from collections.abc import Callable
from functools import cached_property
from typing import Any

from tourkit.jit._backend import Intrinsic
from tourkit.jit._kernels import Compiled, kernel
from tourkit.jit._structs import Struct, is_struct

call_propose = Intrinsic("call_propose")
"""In compiled code: `call_propose(propose_address, struct_address, threshold)`."""
call_action = Intrinsic("call_action")
"""In compiled code: `call_action(keep_or_undo_address, struct_address)`."""
call_threshold = Intrinsic("call_threshold")
"""In compiled code: `call_threshold(threshold_address, struct_address, walk)`."""


class _Move(Compiled):
    @cached_property
    def address(self) -> int:
        *arguments, _ = typing.get_type_hints(self.py_func).values()
        kinds = tuple(each if is_struct(each) else "float64" for each in arguments)
        function = self._load(kinds, "float64" if kinds[1:] else None)
        assert function is not None
        return function.address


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
            *(each.address for each in (propose, keep, undo)),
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
        self.addresses = struct.address, threshold.address
        """Of the struct and the function. They are valid while this object lives."""


@kernel
def _propose(function: int, struct: int, threshold: float) -> float:
    """Lets Python call a compiled `propose`."""
    cost: float = call_propose(function, struct, threshold)
    return cost


@kernel
def _act(function: int, struct: int) -> None:
    """Lets Python call a compiled `keep` or `undo`."""
    call_action(function, struct)
