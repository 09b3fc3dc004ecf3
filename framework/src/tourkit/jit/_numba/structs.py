"""Structs as compiled code sees them: a pointer to a row of words."""

from functools import cache
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)

from tourkit.jit import _spans
from tourkit.jit._numba.spans import Span
from tourkit.jit._structs import Struct

_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}
_WORD = ir.IntType(64)


class _StructType(types.Type):  # type: ignore[misc]
    def __init__(self, struct: type[Struct]) -> None:
        self.fields = {name: type_of(field.kind) for name, field in struct._fields.items()}
        self.word_of = {name: field.word for name, field in struct._fields.items()}
        super().__init__(f"{struct.__module__}.{struct.__qualname__}")

    @property
    def key(self) -> object:
        return self.name, tuple(self.fields.items())


@cache
def type_of(kind: Any) -> Any:
    """Numba's type for a number's class, a span or a struct's class."""
    if isinstance(kind, _spans.Span):
        return Span(getattr(types, kind.dtype), kind.ndim)
    return _SCALARS.get(kind) or _StructType(kind)


@register_model(_StructType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, struct: _StructType) -> None:
        super().__init__(manager, struct, _WORD.as_pointer())


@unbox(_StructType)
def _unbox(_struct: _StructType, value: Any, unboxer: Any) -> Any:
    boxed = unboxer.pyapi.object_getattr_string(value, "address")
    address = unboxer.pyapi.long_as_voidptr(boxed)
    unboxer.pyapi.decref(boxed)
    return NativeValue(unboxer.builder.bitcast(address, _WORD.as_pointer()))


@infer_getattr
class _Attributes(AttributeTemplate):  # type: ignore[misc]
    key = _StructType

    def generic_resolve(self, struct: _StructType, name: str) -> Any:
        return struct.fields.get(name)


def _slot(builder: Any, pointer: Any, word: int, native: Any) -> Any:
    return builder.bitcast(builder.gep(pointer, [_WORD(word)], inbounds=True), native.as_pointer())


@lower_getattr_generic(_StructType)
def _get(context: Any, builder: Any, struct: _StructType, pointer: Any, name: str) -> Any:
    kind, word = struct.fields[name], struct.word_of[name]

    def constant(offset: int, native: Any) -> Any:
        # No kernel changes these words, and saying so lets them stay in registers.
        load = builder.load(_slot(builder, pointer, word + offset, native))
        load.set_metadata("invariant.load", builder.module.add_metadata([]))
        return load

    if isinstance(kind, Span):
        members = context.get_value_type(kind).elements
        return cgutils.make_anonymous_struct(builder, list(map(constant, range(3), members)))
    if isinstance(kind, _StructType):
        return constant(0, _WORD.as_pointer())
    stored = types.int64 if kind is types.boolean else kind
    value = builder.load(_slot(builder, pointer, word, context.get_value_type(stored)))
    return context.cast(builder, value, stored, kind)


@lower_setattr_generic(_StructType)
def _set(context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    struct, given = signature.args
    kind = struct.fields[name]
    if kind not in _SCALARS.values():
        raise TypeError(f"compiled code cannot replace {name}, only change its items")
    stored = types.int64 if kind is types.boolean else kind
    value = context.cast(builder, args[1], given, stored)
    builder.store(value, _slot(builder, args[0], struct.word_of[name], value.type))
