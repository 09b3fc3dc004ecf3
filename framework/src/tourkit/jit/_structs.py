"""Records that Python builds and kernels share, passed as one bare pointer.

Numba's `StructRef` counts a reference for each array that a function touches. A struct here is a
row of 8-byte words that the Python object owns, so compiled code counts nothing.
"""

import ctypes
import typing
from typing import Any, ClassVar, dataclass_transform

import numpy as np

from tourkit.jit._backend import backend
from tourkit.jit._spans import Span

_NO_BYTES = ctypes.c_char * 0


def address_of(array: Any) -> int:
    try:  # Three times as fast as the array's own account, but not for every array.
        return ctypes.addressof(_NO_BYTES.from_buffer(array))
    except (TypeError, ValueError, BufferError):
        return array.__array_interface__["data"][0]


class _Field:
    """Keeps a field's words in step with what Python reads and writes."""

    def __init__(self, name: str, kind: Any, word: int) -> None:
        self.name, self.kind, self.word = name, kind, word
        self.dtype = np.dtype(kind.dtype) if isinstance(kind, Span) else None

    def __get__(self, struct: Any, _owner: type) -> Any:
        if struct is None:
            return self
        if self.kind is float:
            return struct._reals[self.word]
        if self.kind is int:
            return struct._words[self.word]
        if self.kind is bool:
            return bool(struct._words[self.word])
        return struct._held[self.name]

    def __set__(self, struct: Any, value: Any) -> None:
        words, at = struct._words, self.word
        if self.dtype is not None:
            value = np.ascontiguousarray(value, self.dtype)
            if value.ndim != self.kind.ndim:
                raise TypeError(f"{self.name} must have {self.kind.ndim} dimensions")
            words[at] = address_of(value)
            words[at + 1], words[at + 2] = value.shape[0], value.shape[-1]
            struct._held[self.name] = value
        elif self.kind is float:
            struct._reals[at] = float(value)
        elif self.kind is int or self.kind is bool:
            words[at] = int(value)
        elif getattr(value, "_layout", None) == self.kind._layout:
            words[at], struct._held[self.name] = value.address, value
        else:
            raise TypeError(f"{self.name} must be a {self.kind.__qualname__}")


@dataclass_transform(kw_only_default=True, eq_default=False)
class Struct:
    """Base of a record of numbers, arrays (`Ints`, `Floats`, ...) and other structs.

    Declare the fields by annotation; numbers may have defaults. An array is converted if its type
    differs, and shared otherwise. Compiled code may change numbers and the items of arrays. Only
    Python may replace an array or a struct.
    """

    _fields: ClassVar[dict[str, _Field]]
    _defaults: ClassVar[dict[str, object]]
    _size: ClassVar[int]
    """In words."""
    _layout: ClassVar[str]
    """All that machine code assumes of it."""

    def __init_subclass__(cls) -> None:
        hints = typing.get_type_hints(cls, include_extras=True)
        kinds = {n: _kind(hint) for n, hint in hints.items() if not n.startswith("_")}
        cls._defaults = {name: vars(cls)[name] for name in kinds if name in vars(cls)}
        cls._fields, cls._size = {}, 0
        for name, kind in kinds.items():
            cls._fields[name] = _Field(name, kind, cls._size)
            cls._size += 3 if isinstance(kind, Span) else 1
            setattr(cls, name, cls._fields[name])
        fields = (f"{name}: {getattr(kind, '_layout', kind)}" for name, kind in kinds.items())
        cls._layout = f"{cls.__module__}.{cls.__qualname__}({', '.join(fields)})"

    def __init__(self, **values: object) -> None:
        values = self._defaults | values
        if odd := values.keys() ^ self._fields.keys():
            raise TypeError(f"{type(self).__name__}: missing or unknown fields {sorted(odd)}")
        # The spare cache line keeps two threads' structs from sharing one.
        row = memoryview(bytearray(8 * (self._size + 8)))
        self._words, self._reals = row.cast("q"), row.cast("d")
        self._held: dict[str, object] = {}
        self.address: int = ctypes.addressof(_NO_BYTES.from_buffer(row))
        """Of its words, for compiled code that is called by address."""
        for name, value in values.items():
            setattr(self, name, value)

    @property
    def _numba_type_(self) -> Any:
        return backend().type_of(type(self))

    def __getstate__(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self._fields}

    def __setstate__(self, values: dict[str, object]) -> None:
        Struct.__init__(self, **values)


def zeros(shape: int | tuple[int, int], *fields: str) -> dict[str, Any]:
    """An array of zeros for each of a struct's fields: `Queue(**zeros(size, "items", "is_in"))`."""
    return {name: np.zeros(shape) for name in fields}


def _kind(hint: Any) -> Any:
    kind = hint.__metadata__[0] if hasattr(hint, "__metadata__") else hint
    if kind not in (int, float, bool) and not isinstance(kind, Span) and not is_struct(kind):
        raise TypeError(f"a struct cannot hold a {hint}")
    return kind


def is_struct(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, Struct)
