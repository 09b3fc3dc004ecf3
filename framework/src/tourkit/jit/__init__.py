"""Numba, set up for hot loops. Importing this loads Numba, so do it lazily.

`kernel` marks a function that Python calls, and `step` one that only compiled code calls. They
work on a `Struct`, whose arrays the Python side allocates.
"""

import numpy.ma  # noqa: F401  Numba would load it at the first call with an array, on the clock.

from tourkit.jit._compiling import kernel, step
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
    "zeros",
]
