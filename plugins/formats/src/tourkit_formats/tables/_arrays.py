"""Arrays of numbers, in memory or in a `.npy` file."""

from __future__ import annotations

import io
import math
import warnings
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import Source, check_time
from tourkit_formats._limits import MOST_MATRIX_NODES, MOST_NODES, require_within
from tourkit_formats._nested import document_of
from tourkit_formats._unpacking import unpacked
from tourkit_formats.tables._objects import is_frame
from tourkit_formats.tables._table import Place, Table


def array_of(source: Source) -> NDArray[Any] | None:
    """The source's numbers, if it is nothing but a rectangle of them."""
    return source.view(_array)


def array_table(array: NDArray[Any], source: Source, name: str, layout: str | None) -> Table:
    """A square is a matrix. Rows count from 1 in a file, and from 0 in memory."""
    place, first = Place(source.name, "row"), int(bool(source.content))
    if array.ndim != 2 or array.size == 0 or layout == "arcs":
        cause = f"expected an (n, n) matrix or (n, 2) points, not the shape {array.shape}"
        raise place.error(cause)
    ids, is_square = range(first, first + len(array)), array.shape[0] == array.shape[1]
    if layout == "matrix" or (layout is None and is_square):
        require_within(len(array), MOST_MATRIX_NODES, "nodes in a matrix", source.name)
        source.origin.notes.append("an array: a matrix, from each row to each column")
        return Table(name if first else "matrix", place, ids, matrix=array)
    require_within(len(array), MOST_NODES, "nodes", source.name)
    source.origin.notes.append("an array: points")
    return Table(name if first else "points", place, ids, points=array)


def _array(source: Source) -> NDArray[Any] | None:
    if (content := unpacked(source)).startswith(npy.MAGIC_PREFIX):
        return _loaded(content, source.name)
    value: Any = document_of(source)
    if is_frame(value):
        labels = (list(value.columns), list(getattr(value, "index", [None])))
        if any(each != list(range(len(each))) for each in labels):
            return None
        if len(labels[0]) == len(labels[1]) > 2:
            value = value.fillna(math.inf)  # It is how a data frame holds an empty cell.
    elif isinstance(value, list | tuple):
        if value and hasattr(value[0], "_asdict"):
            return None
    elif not hasattr(value, "__array__"):
        return None
    check_time()
    with suppress(ValueError, TypeError):
        if (array := np.asarray(value)).dtype.kind in "biuf" or array.ndim == 0:
            return array
    return None


def _loaded(content: bytes, name: str) -> NDArray[Any]:
    """A view of the file's bytes: nothing is unpickled, and no size is taken on trust."""
    file = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            old = npy.read_magic(file) == (1, 0)
            read = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
            shape, by_columns, dtype = read(file)
    except Exception:  # The header is Python's syntax, and fails in all of its ways.
        raise InputError("the header of the .npy file is damaged", name) from None
    if dtype.kind not in "iuf":
        raise InputError(f"the array holds {dtype}, but must hold plain numbers", name)
    if min(shape, default=1) < 1 or math.prod(shape) * dtype.itemsize != len(content) - file.tell():
        raise InputError(f"the array claims the shape {shape}, which its bytes do not fill", name)
    numbers = np.frombuffer(content, dtype, offset=file.tell())
    return numbers.reshape(shape, order="F" if by_columns else "C")
