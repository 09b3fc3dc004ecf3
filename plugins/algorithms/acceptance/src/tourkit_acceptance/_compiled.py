"""The compiled forms of the criteria that have to see every move of a walk."""

import math

import numpy as np

from tourkit.jit import CompiledThreshold, Floats, Struct, Walk, move, random_fraction

_PLATEAU = 1e-4
"""The temperature stays as it is for this share of a walk, which spares a power at each move."""


class Cooling(Struct):
    start: float
    end: float
    temperature: float = 0.0
    plateau_end: float = -1.0
    """The fraction at which the temperature has to be worked out again."""


def metropolis(start: float, end: float) -> CompiledThreshold:
    return CompiledThreshold(Cooling(start=start, end=end), _metropolis)


@move
def _metropolis(cooling: Cooling, walk: Walk) -> float:
    """The cost plus an exponential margin, whose mean is the temperature."""
    if walk.fraction > cooling.plateau_end:
        cooling.temperature = cooling.start * (cooling.end / cooling.start) ** walk.fraction
        cooling.plateau_end = walk.fraction + _PLATEAU
    return walk.cost - cooling.temperature * walk.mean_edge * math.log(random_fraction(walk.random))


class History(Struct):
    costs: Floats
    """A ring, in which each step has the next place."""
    monotone: bool
    place: int = 0
    idle: int = 0
    """Steps since a cost in the ring last fell."""


def late(length: int, initial: float, monotone: bool) -> CompiledThreshold:
    return CompiledThreshold(History(costs=np.full(length, initial), monotone=monotone), _late)


@move
def _late(history: History, walk: Walk) -> float:
    """Note the cost that the last step has left, and look at the oldest one."""
    has_fallen = walk.cost < history.costs[history.place]
    if has_fallen or not history.monotone:
        history.costs[history.place] = walk.cost
    history.idle = 0 if has_fallen else history.idle + 1
    history.place = history.place + 1 if history.place + 1 < len(history.costs) else 0
    return max(walk.cost, history.costs[history.place])
