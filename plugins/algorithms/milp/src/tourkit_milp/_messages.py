"""What passes between a run and its solver's process."""

import math
from typing import Any, Literal, NamedTuple

from numpy.typing import NDArray

_Array = NDArray[Any]

Status = Literal["solved", "stopped", "infeasible", "unbounded", "failed"]


class Question(NamedTuple):
    solver: str
    seconds: float
    threads: int
    costs: _Array
    limit: float
    """No point with a higher objective is wanted."""
    bounds: tuple[_Array, _Array]
    integer: _Array
    matrix: tuple[_Array, _Array, _Array]
    sides: tuple[_Array, _Array]


class Answer(NamedTuple):
    """Only `bound` is a claim. It is `inf` if no point lies below the limit."""

    status: Status
    point: _Array | None = None
    bound: float = -math.inf
    duals: _Array | None = None
    """Multipliers of unknown accuracy for the rows of an LP. Without a point, they are a ray."""
    reason: str = ""
