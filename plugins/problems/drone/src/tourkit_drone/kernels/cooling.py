"""Annealing by random chains, through routes that leave nodes unserved.

Fines start low, so that the search can pass through such routes. Each sweep raises those that are
being paid, until none is.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Struct, kernel, random_below, random_fraction
from tourkit.plugin import Run
from tourkit_drone.kernels.chain import Chain, new_chain
from tourkit_drone.kernels.route import recount
from tourkit_drone.kernels.scanning import settle
from tourkit_drone.kernels.search import search

if TYPE_CHECKING:
    from tourkit_drone.state import DroneState

_FIRST_FINE, _SLACK = 2.0, 0.25
"""In short legs."""
_RISE = 30.0
"""A fine that is paid throughout grows by e to this power."""
_OVERTIME = 40
"""The most sweeps that are added, each of which doubles the fines, while a node is unserved."""


class _Cooling(Struct):
    chain: Chain
    temperature: float
    factor: float
    """What each sweep leaves of the temperature."""
    rise: float
    """The factor by which a sweep raises each fine that is being paid."""
    highest_fine: float


def cool(state: DroneState, run: Run, sweeps: int, start: float, end: float) -> None:
    """Make so many sweeps of a chain a node, from one temperature to another, and descend."""
    route, atlas, size = state.route, state.problem.atlas, state.problem.size
    chain, unit, grid = new_chain(route, run.new_seed()), atlas.short_leg, route.roads.grid
    chain.slack = _SLACK * unit
    cooling = _Cooling(
        chain=chain,
        temperature=start * unit,
        factor=(end / start) ** (1 / sweeps),
        rise=1 + _RISE / sweeps,
        highest_fine=atlas.fine,
    )
    route.fine[:] = min(math.ceil(_FIRST_FINE * unit / grid) * grid, atlas.fine)
    recount(route)
    run.sweep(sweeps * size, lambda first, stop: _cool(cooling, first, stop))
    cooling.rise, cooling.factor = 2, 1
    for _ in range(_OVERTIME):
        if route.unserved > 0:
            run.sweep(size, lambda first, stop: _cool(cooling, first, stop))
    route.fine[:] = atlas.fine
    recount(route)
    settle(chain, np.arange(size), run)


@kernel
def _cool(cooling: _Cooling, first: int, stop: int) -> None:
    chain = cooling.chain
    route, size, grid = chain.route, chain.route.roads.size, chain.route.roads.grid
    chain.is_random = True
    for count in range(first + 1, stop + 1):
        margin = -cooling.temperature * math.log(random_fraction(chain.random))
        search(chain, random_below(chain.random, size), route.cost + margin)
        if count % size == 0:
            cooling.temperature *= cooling.factor
            for node in range(size):
                if route.owed[node] == route.fine[node]:
                    raised = np.ceil(route.fine[node] * cooling.rise / grid) * grid
                    route.fine[node] = min(raised, cooling.highest_fine)
            recount(route)
