"""Penalties that start low, so that a search can pass through routes that leave nodes unserved.

Those that are being paid then rise, until none is.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import kernel
from tourkit_drone.search.route import Route, recount

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState

_FIRST_PENALTY = 2.0
"""In short legs."""


@contextmanager
def lowered_penalties(state: DroneState) -> Iterator[None]:
    """Lower them for a while. Among points, a `truck_only` node is never let off the path."""
    route, problem = state.route, state.problem
    grid, full = route.roads.grid, route.full_penalty
    first = math.ceil(_FIRST_PENALTY * problem.candidates.short_leg / grid) * grid
    route.penalty[:] = min(first, full)
    if problem.costs is not None:
        route.penalty[~problem.flyable] = full
    recount(route)
    yield
    route.penalty[:] = full
    recount(route)


@kernel
def raise_penalties(route: Route, factor: float) -> None:
    """Multiply those that are being paid, up to the full one. They stay on the grid."""
    if route.unserved == 0:
        return
    grid = route.roads.grid
    for node in range(route.roads.size):
        if route.service[node] == route.penalty[node]:
            raised = np.ceil(route.penalty[node] * factor / grid) * grid
            route.penalty[node] = min(raised, route.full_penalty)
    recount(route)
