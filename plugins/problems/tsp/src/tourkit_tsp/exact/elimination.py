"""Choosing the edges or arcs that get a variable."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tourkit import InputError
from tourkit.plugin import Run
from tourkit_tsp.exact import lower_bound

if TYPE_CHECKING:
    from tourkit_tsp.problem import Tsp

Links = tuple[NDArray[Any], NDArray[Any]]

_ASCENT = 200
_FIRST_ROOM = 2_000_000


def every(size: int, directed: bool) -> Links:
    """A lone node gets a loop, so that it too has a tour."""
    if not directed:
        tails, heads = np.triu_indices(size, 1)
    else:
        tails, heads = np.nonzero(~np.eye(size, dtype=bool) | (size == 1))
    return tails.astype(np.int32), heads.astype(np.int32)


def promising(
    problem: Tsp, directed: bool, run: Run, refusal: Callable[[int], str | None]
) -> Links | None:
    """The links of the best tour and of any that could beat it, or None if the run stopped."""
    assert run.best is not None
    best, size = run.best, problem.size
    if (bound := lower_bound.ascend(problem.graph, _ASCENT, run)) is None:
        return None
    if (found := bound.links_below(best.cost, min(size * size + size, _FIRST_ROOM))) is None:
        return None
    if reason := refusal(found[2]):
        raise InputError(f"{problem.name} is too large to prove: {reason}")
    if found[2] > _FIRST_ROOM and (found := bound.links_below(best.cost, found[2])) is None:
        return None
    tails = np.concatenate([found[0], best.tour]).astype(np.int64)
    heads = np.concatenate([found[1], np.roll(best.tour, -1)]).astype(np.int64)
    if problem.costs.symmetric:
        tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    keys = np.sort((tails * size + heads)[directed | (tails < heads)])
    tails, heads = np.divmod(keys[np.diff(keys, prepend=-1) > 0], size)
    return tails.astype(np.int32), heads.astype(np.int32)
