"""Numba, set up for hot loops. Importing this loads NumPy and LLVM, so do it lazily.

`kernel` marks a function that Python calls, and `step` one that only compiled code calls. They
work on a `Struct`, whose arrays the Python side allocates.
"""

from tourkit.jit._kernels import kernel, step, trailing_zeros
from tourkit.jit._moves import (
    CompiledMoves,
    CompiledThreshold,
    call_action,
    call_propose,
    call_threshold,
    move,
)
from tourkit.jit._random import Random, random_below, random_fraction, shuffle
from tourkit.jit._spans import (
    Bytes,
    Floats,
    FloatTable,
    Ints,
    IntTable,
    Longs,
    LongTable,
    Singles,
    SingleTable,
)
from tourkit.jit._structs import Struct, zeros
from tourkit.jit._walk import Walk, Walker, attempt, attempt_with

__all__ = [
    "Bytes",
    "CompiledMoves",
    "CompiledThreshold",
    "FloatTable",
    "Floats",
    "IntTable",
    "Ints",
    "LongTable",
    "Longs",
    "Random",
    "SingleTable",
    "Singles",
    "Struct",
    "Walk",
    "Walker",
    "attempt",
    "attempt_with",
    "call_action",
    "call_propose",
    "call_threshold",
    "kernel",
    "move",
    "random_below",
    "random_fraction",
    "shuffle",
    "step",
    "trailing_zeros",
    "zeros",
]
