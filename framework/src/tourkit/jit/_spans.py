"""The types of a struct's array fields. Compiled code sees each as an address and a shape."""

from typing import Annotated, Any, NamedTuple

from numpy.typing import NDArray


class Span(NamedTuple):
    dtype: str
    ndim: int


# A struct converts what it is given, so to a type checker any array will do.
Bytes = Annotated[NDArray[Any], Span("int8", 1)]
Ints = Annotated[NDArray[Any], Span("int32", 1)]
Longs = Annotated[NDArray[Any], Span("int64", 1)]
Floats = Annotated[NDArray[Any], Span("float64", 1)]
Singles = Annotated[NDArray[Any], Span("float32", 1)]
SingleTable = Annotated[NDArray[Any], Span("float32", 2)]
IntTable = Annotated[NDArray[Any], Span("int32", 2)]
LongTable = Annotated[NDArray[Any], Span("int64", 2)]
FloatTable = Annotated[NDArray[Any], Span("float64", 2)]
