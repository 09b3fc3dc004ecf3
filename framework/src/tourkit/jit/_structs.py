"""Records that Python builds and kernels share, passed as one bare pointer.

Numba's `StructRef` counts a reference for each array that a function touches. A struct here is a
row of 8-byte words that the Python object owns, so compiled code counts nothing.
"""

import typing
from typing import Any, ClassVar, dataclass_transform

import numpy as np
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

from tourkit.jit._spans import Span

_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}
_WORD = ir.IntType(64)


class _StructType(types.Type):  # type: ignore[misc]
    def __init__(self, name: str, fields: dict[str, Any]) -> None:
        self.fields, self.word_of, self.words = fields, {}, 0
        for field, kind in fields.items():
            self.word_of[field] = self.words
            self.words += 3 if isinstance(kind, Span) else 1
        super().__init__(name)

    @property
    def key(self) -> object:
        return self.name, tuple(self.fields.items())


class _Field:
    """Keeps a field's words in step with what Python reads and writes."""

    def __init__(self, name: str, kind: Any, word: int) -> None:
        self.name, self.kind, self.word = name, kind, word
        self.dtype = np.dtype(str(kind.stored)) if isinstance(kind, Span) else None

    def __get__(self, struct: Any, _owner: type) -> Any:
        if struct is None:
            return self
        if self.kind is types.float64:
            return struct._reals[self.word]
        if self.kind is types.int64:
            return struct._words[self.word]
        if self.kind is types.boolean:
            return bool(struct._words[self.word])
        return struct._held[self.name]

    def __set__(self, struct: Any, value: Any) -> None:
        words, at = struct._words, self.word
        if isinstance(self.kind, Span):
            value = np.ascontiguousarray(value, self.dtype)
            if value.ndim != self.kind.ndim:
                raise TypeError(f"{self.name} must have {self.kind.ndim} dimensions")
            words[at] = value.__array_interface__["data"][0]
            words[at + 1], words[at + 2] = value.shape[0], value.shape[-1]
            struct._held[self.name] = value
        elif isinstance(self.kind, _StructType):
            if value._numba_type_ != self.kind:
                raise TypeError(f"{self.name} must be a {self.kind}")
            words[at], struct._held[self.name] = value.address, value
        elif self.kind is types.float64:
            struct._reals[at] = float(value)
        else:
            words[at] = int(value)


@dataclass_transform(kw_only_default=True, eq_default=False)
class Struct:
    """Base of a record of numbers, arrays (`Ints`, `Floats`, ...) and other structs.

    Declare the fields by annotation; numbers may have defaults. An array is converted if its type
    differs, and shared otherwise. Compiled code may change numbers and the items of arrays. Only
    Python may replace an array or a struct.
    """

    _numba_type_: ClassVar[_StructType]
    _defaults: ClassVar[dict[str, object]]

    def __init_subclass__(cls) -> None:
        hints = typing.get_type_hints(cls, include_extras=True)
        fields = {n: _native(hint) for n, hint in hints.items() if not n.startswith("_")}
        cls._numba_type_ = _StructType(f"{cls.__module__}.{cls.__qualname__}", fields)
        cls._defaults = {name: vars(cls)[name] for name in fields if name in vars(cls)}
        for name, kind in fields.items():
            setattr(cls, name, _Field(name, kind, cls._numba_type_.word_of[name]))

    def __init__(self, **values: object) -> None:
        values = self._defaults | values
        if odd := values.keys() ^ self._numba_type_.fields.keys():
            raise TypeError(f"{type(self).__name__}: missing or unknown fields {sorted(odd)}")
        # The spare cache line keeps two threads' structs from sharing one.
        row = np.zeros(self._numba_type_.words + 8, np.int64)
        self._words, self._reals = row.data, row.view(np.float64).data
        self._held: dict[str, object] = {}
        self.address: int = row.__array_interface__["data"][0]
        for name, value in values.items():
            setattr(self, name, value)

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self._numba_type_.fields}

    def __setstate__(self, values: dict[str, object]) -> None:
        Struct.__init__(self, **values)


def zeros(shape: int | tuple[int, int], *fields: str) -> dict[str, Any]:
    """An array of zeros for each of a struct's fields: `Queue(**zeros(size, "items", "is_in"))`."""
    return {name: np.zeros(shape) for name in fields}


def _native(hint: Any) -> Any:
    if hint in _SCALARS:
        return _SCALARS[hint]
    return hint.__metadata__[0] if hasattr(hint, "__metadata__") else hint._numba_type_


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
