"""All that needs Numba itself: its types for ours, and the compiler."""

from tourkit.jit._numba.compiler import dispatcher, function_type, machine_code
from tourkit.jit._numba.intrinsics import intrinsic_type
from tourkit.jit._numba.structs import type_of

__all__ = ["dispatcher", "function_type", "intrinsic_type", "machine_code", "type_of"]
