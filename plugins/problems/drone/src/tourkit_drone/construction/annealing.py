"""Annealing by random chains, through routes that leave nodes unserved.

Penalties start low, so that the search can pass through such routes. Each sweep raises those that
are being paid, until none is.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from tourkit.jit import Struct, kernel, random_below, random_fraction, step
from tourkit.plugin import Run
from tourkit_drone.search.chain import Chain, new_chain
from tourkit_drone.search.chain_search import search
from tourkit_drone.search.moves import descend_from
from tourkit_drone.search.route import recount

if TYPE_CHECKING:
    from tourkit_drone.search.state import DroneState

_FIRST_FINE, _SLACK = 2.0, 0.25
"""In short legs."""
_RISE = 30.0
"""A penalty that is paid throughout grows by e to this power."""
_OVERTIME = 40
"""The most sweeps that are added, each of which doubles the penalties, while a node is unserved."""
_HURRIED_TEMPERATURE, _HURRIED_RISE = 0.5, 2.0
_PRESSURE, _STRAY = 2, 4
"""In a hurry, an unserved node gets so many chains a round, from fewer than so many arcs away."""
_MOST_ROUNDS, _MOST_CHAINS = 2000, 100
"""A hurried search gives up after so many rounds, or so many chains for each node."""


class _Cooling(Struct):
    chain: Chain
    temperature: float
    factor: float = 1.0
    """What each sweep leaves of the temperature."""
    rise: float = 1.0
    """The factor by which a sweep raises each penalty that is being paid."""
    highest_penalty: float


def anneal(state: DroneState, run: Run, sweeps: int, start: float, end: float) -> None:
    """Make so many sweeps of a chain a node, from one temperature to another, and descend."""
    route, size = state.route, state.problem.size
    cooling = _begin(state, run, start)
    cooling.factor, cooling.rise = (end / start) ** (1 / sweeps), 1 + _RISE / sweeps
    run.sweep(sweeps * size, lambda first, stop: _cool(cooling, first, stop))
    cooling.rise, cooling.factor = 2, 1
    for _ in range(_OVERTIME):
        if route.unserved > 0:
            run.sweep(size, lambda first, stop: _cool(cooling, first, stop))
    _end(cooling)
    descend_from(cooling.chain, np.arange(size), run)


def serve_all(state: DroneState, run: Run) -> None:
    """Hurry to a feasible route, by chains near the unserved nodes alone. It ignores the clock."""
    cooling = _begin(state, run, _HURRIED_TEMPERATURE)
    cooling.rise, chains = _HURRIED_RISE, 0
    for _ in range(_MOST_ROUNDS):
        if state.feasible or run.interrupted or chains > _MOST_CHAINS * state.problem.size:
            break
        chains += _press(cooling, _PRESSURE)
    _end(cooling)


def _begin(state: DroneState, run: Run, temperature: float) -> _Cooling:
    """Lower the penalties. Among points, a node that is `truck_only` is never let off the path."""
    route, problem, candidates = state.route, state.problem, state.problem.candidates
    chain, unit, grid = new_chain(route, run.new_seed()), candidates.short_leg, route.roads.grid
    chain.slack, chain.is_random = _SLACK * unit, True
    route.penalty[:] = min(math.ceil(_FIRST_FINE * unit / grid) * grid, candidates.penalty)
    if problem.costs is not None:
        route.penalty[~problem.flyable] = candidates.penalty
    recount(route)
    return _Cooling(chain=chain, temperature=temperature * unit, highest_penalty=candidates.penalty)


def _end(cooling: _Cooling) -> None:
    cooling.chain.route.penalty[:] = cooling.highest_penalty
    recount(cooling.chain.route)


@kernel
def _cool(cooling: _Cooling, first: int, stop: int) -> None:
    """Make chains from random nodes. Each sweep ends with less heat and higher penalties."""
    size = cooling.chain.route.roads.size
    for count in range(first + 1, stop + 1):
        _random_chain(cooling, random_below(cooling.chain.random, size))
        if count % size == 0:
            cooling.temperature *= cooling.factor
            _raise_fines(cooling)


@kernel
def _press(cooling: _Cooling, pressure: int) -> int:
    """Make chains near each unserved node, and raise the penalties. Return how many were made."""
    route, random, chains = cooling.chain.route, cooling.chain.random, 0
    for node in range(route.roads.size):
        for _ in range(pressure):
            if route.service[node] != route.penalty[node]:
                break
            near = node
            for _ in range(random_below(random, _STRAY)):
                near = _random_neighbour(cooling.chain, near)
            _random_chain(cooling, near)
            chains += 1
    _raise_fines(cooling)
    return chains


@step
def _random_neighbour(chain: Chain, node: int) -> int:
    """The head of any arc out of a node; or the node, if it has none."""
    onward = chain.route.roads.onward
    first, stop = onward.first[node], onward.first[node + 1]
    return node if first == stop else onward.nodes[first + random_below(chain.random, stop - first)]


@step
def _random_chain(cooling: _Cooling, node: int) -> None:
    chain = cooling.chain
    margin = -cooling.temperature * math.log(random_fraction(chain.random))
    search(chain, node, chain.route.cost + margin)


@step
def _raise_fines(cooling: _Cooling) -> None:
    route, grid = cooling.chain.route, cooling.chain.route.roads.grid
    for node in range(route.roads.size):
        if route.service[node] == route.penalty[node]:
            raised = np.ceil(route.penalty[node] * cooling.rise / grid) * grid
            route.penalty[node] = min(raised, cooling.highest_penalty)
    recount(route)
