"""A matrix of costs from the user's own function."""

import reprlib
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError

_MOST_ITEMS = 10_000


def cost_matrix(items: Sequence[Any], cost: Callable[..., Any], symmetric: bool) -> NDArray[Any]:
    """Whole numbers stay whole. No item is compared with itself."""
    if not 1 <= len(items) <= _MOST_ITEMS:
        raise InputError(f"there must be from 1 to {_MOST_ITEMS:,} items, not {len(items):,}")
    rows: list[NDArray[Any]] = []
    for tail, first in enumerate(items):
        row = [0] * len(items)
        for head in range(tail + 1 if symmetric else 0, len(items)):
            if head != tail:
                row[head] = _number(cost(first, items[head]), first, items[head])
        rows.append(np.array(row))
    matrix = np.array(rows)
    return matrix + matrix.T if symmetric else matrix


def _number(value: Any, first: object, second: object) -> Any:
    is_number = hasattr(value, "__float__") and not getattr(value, "shape", ())
    if not is_number or value != value:
        given, start, end = map(reprlib.repr, (value, first, second))
        raise InputError(
            f"the cost from {start} to {end} is {given}, but must be a number, or inf for no way"
        )
    return value if isinstance(value, int | np.signedinteger) else float(value)
