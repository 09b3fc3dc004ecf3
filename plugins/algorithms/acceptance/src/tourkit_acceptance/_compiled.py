"""The compiled forms of the criteria that have to see every move of a walk."""

import math

import numpy as np

from tourkit.jit import CompiledThreshold, Floats, Struct, Walk, move, random_fraction

_SHORT = 1e-4
"""Up to this, three terms of its series give an exponential, which spares a call at each move."""


class Cooling(Struct):
    temperature: float
    fraction: float = 0.0
    """Where in the walk the temperature is that high."""
    rate: float
    """By how much its logarithm changes over the whole walk."""


def metropolis(start: float, end: float) -> CompiledThreshold:
    return CompiledThreshold(Cooling(temperature=start, rate=math.log(end / start)), _metropolis)


@move
def _metropolis(cooling: Cooling, walk: Walk) -> float:
    """The cost plus an exponential margin, whose mean is the temperature."""
    change = cooling.rate * (walk.fraction - cooling.fraction)
    cooling.temperature *= 1 + change + change**2 / 2 if abs(change) < _SHORT else math.exp(change)
    cooling.fraction = walk.fraction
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
