"""What passes between a run and its solver's process."""

import math
from typing import Any, Literal, NamedTuple

from numpy.typing import NDArray

_Array = NDArray[Any]


class Question(NamedTuple):
    solver: str
    seconds: float
    costs: _Array
    limit: float
    """No point with a higher objective is wanted."""
    bounds: tuple[_Array, _Array]
    integer: _Array
    matrix: tuple[_Array, _Array, _Array]
    sides: tuple[_Array, _Array]


class Answer(NamedTuple):
    status: Literal["solved", "infeasible", "stopped", "failed"]
    point: _Array | None = None
    bound: float = -math.inf
    reason: str = ""
