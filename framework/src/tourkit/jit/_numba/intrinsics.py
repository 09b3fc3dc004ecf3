"""The bodies of the functions that exist only in compiled code."""

from typing import Any

from numba.core import cgutils, types
from numba.core.registry import cpu_target
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic


def _call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    """Call a function by its address, with Numba's convention, and pass on what it raises."""
    convention, result, kinds = context.call_conv, signature.return_type, signature.args[1:]
    callee = builder.inttoptr(args[0], convention.get_function_type(result, kinds).as_pointer())
    status, value = convention.call_function(builder, callee, result, kinds, args[1:])
    with cgutils.if_unlikely(builder, status.is_error):
        convention.return_status_propagate(builder, status)
    return value


@intrinsic
def call_propose(_context: Any, function: Any, struct: Any, threshold: Any) -> Any:
    return types.float64(types.int64, types.int64, types.float64), _call


@intrinsic
def call_action(_context: Any, function: Any, struct: Any) -> Any:
    return types.none(types.int64, types.int64), _call


@intrinsic
def call_threshold(_context: Any, function: Any, struct: Any, walk: Any) -> Any:
    return types.float64(types.int64, types.int64, walk), _call


_BODIES = {
    each.__name__: each for each in (call_propose, call_action, call_threshold, trailing_zeros)
}


def intrinsic_type(name: str) -> Any:
    cpu_target.typing_context.refresh()
    return cpu_target.typing_context.resolve_value_type(_BODIES[name])
