"""The array fields of a struct, as compiled code sees them: an address and a shape.

A span has `len` and indexing by non-negative integers, and nothing else. With no slices, strides or
reference counts, it compiles sooner and runs faster than a Numba array. Every integer reads as
int64. Bounds are checked only under `NUMBA_BOUNDSCHECK=1`.
"""

import operator
from typing import Any

from numba import config
from numba.core import cgutils, types
from numba.extending import lower_builtin, models, register_model, type_callable


class Span(types.Type):  # type: ignore[misc]
    def __init__(self, stored: Any, ndim: int) -> None:
        self.stored, self.ndim = stored, ndim
        self.item = types.int64 if isinstance(stored, types.Integer) else stored
        super().__init__(f"span_{stored}_{ndim}d")

    def takes(self, index: Any) -> bool:
        indices = tuple(index) if isinstance(index, types.BaseTuple) else (index,)
        return len(indices) == self.ndim and all(isinstance(i, types.Integer) for i in indices)


@register_model(Span)
class _Model(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, span: Span) -> None:
        members = [("data", types.CPointer(span.stored)), ("rows", types.int64)]
        super().__init__(manager, span, [*members, ("columns", types.int64)])


@type_callable(len)
def _type_len(_: Any) -> Any:
    return lambda span: types.int64 if isinstance(span, Span) else None


@type_callable(operator.getitem)
def _type_get(_: Any) -> Any:
    return lambda span, index: span.item if isinstance(span, Span) and span.takes(index) else None


@type_callable(operator.setitem)
def _type_set(_: Any) -> Any:
    def typer(span: Any, index: Any, value: Any) -> Any:
        number = isinstance(value, types.Number | types.Boolean)
        return types.none if isinstance(span, Span) and span.takes(index) and number else None

    return typer


def _item_address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    span, index = signature.args[:2]
    data, *shape = cgutils.unpack_tuple(builder, args[0], 3)
    if isinstance(index, types.BaseTuple):
        given = zip(cgutils.unpack_tuple(builder, args[1]), index, strict=True)
    else:
        given = zip([args[1]], [index], strict=True)
    indices = [context.cast(builder, value, kind, types.int64) for value, kind in given]
    for position, extent in zip(indices, shape, strict=False):
        if config.BOUNDSCHECK:
            with builder.if_then(builder.icmp_unsigned(">=", position, extent), likely=False):
                context.call_conv.return_user_exc(builder, IndexError, ("index out of bounds",))
    offset = indices[0]
    if span.ndim == 2:
        offset = builder.add(builder.mul(offset, shape[1]), indices[1])
    return builder.gep(data, [offset], inbounds=True)


@lower_builtin(len, Span)
def _len(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
    return builder.extract_value(args[0], 1)


@lower_builtin(operator.getitem, Span, types.Any)
def _get(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    span = signature.args[0]
    value = builder.load(_item_address(context, builder, signature, args))
    return context.cast(builder, value, span.stored, span.item)


@lower_builtin(operator.setitem, Span, types.Any, types.Any)
def _set(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    value = context.cast(builder, args[2], signature.args[2], signature.args[0].stored)
    builder.store(value, _item_address(context, builder, signature, args))
    return context.get_dummy_value()
